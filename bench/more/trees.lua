local function grow(d) if d == 0 then return nil end return { grow(d - 1), grow(d - 1) } end
local function count(t) if t == nil then return 1 end return 1 + count(t[1]) + count(t[2]) end
local function rounds(k, total) if k == 0 then return total end return rounds(k - 1, total + count(grow(16))) end
print(rounds(50, 0))
