package vm

import (
	"runtime"
	"testing"

	"lispkit/internal/support/limit"
)

func TestAPoolAllocatesAheadOnlyWhereThatIsAllowedAndPays(t *testing.T) {
	for _, c := range []struct {
		name         string
		isCommand    bool
		cores, taken int
		want         bool
	}{
		{"in the command, with two cores", true, 2, 3 * missesToStart, true},
		{"not in a short run", true, 2, missesToStart, false},
		{"not with one core", true, 1, 2 * missesToStart, false},
		{"not inside another program", false, 2, 2 * missesToStart, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(c.cores))
			limit.OwnProcess(c.isCommand)
			defer limit.OwnProcess(false)
			var p pool[int]
			defer p.stop()
			for range c.taken {
				object := p.take()
				if *object != 0 {
					t.Fatal("an object is handed out twice")
				}
				*object = 1
			}
			if started := p.full != nil; started != c.want {
				t.Errorf("started: %v", started)
			}
		})
	}
}

func TestAPoolUsesUpABatchAndHandsItBack(t *testing.T) {
	p := pool[int]{full: make(chan []*int, 1), wanted: make(chan []*int, 1)}
	batch := make([]*int, batchSize)
	for i := range batch {
		batch[i] = new(batchSize - i)
	}
	p.full <- batch
	for want := 1; want <= batchSize; want++ {
		if got := *p.take(); got != want {
			t.Fatalf("got object %d, want %d", got, want)
		}
	}
	if next := *p.take(); next != 0 || len(p.wanted) != 1 || batch[0] != nil {
		t.Errorf("then got %d, with %d batches handed back, the first holding %v", next, len(p.wanted), batch[0])
	}
}
