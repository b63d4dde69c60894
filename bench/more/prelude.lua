local function reverse_onto(l, rest) if l == nil then return rest end return reverse_onto(l[2], { l[1], rest }) end
local function range(a, b, l) if b <= a then return l end return range(a, b - 1, { b - 1, l }) end
local function map(f, l, done) if l == nil then return reverse_onto(done) end return map(f, l[2], { f(l[1]), done }) end
local function filter(p, l, kept)
  if l == nil then return reverse_onto(kept) end
  if p(l[1]) then return filter(p, l[2], { l[1], kept }) end
  return filter(p, l[2], kept)
end
local function foldl(f, acc, l) if l == nil then return acc end return foldl(f, f(acc, l[1]), l[2]) end
local function length(l, n) if l == nil then return n end return length(l[2], n + 1) end
-- A Lua programmer would use the built-in sort, so this does.
local function sort(l)
  local items, sorted = {}, nil
  while l do items[#items + 1], l = l[1], l[2] end
  table.sort(items)
  for i = #items, 1, -1 do sorted = { items[i], sorted } end
  return sorted
end
local function round(total, k)
  local odd = filter(function(x) return x % 2 ~= 0 end, map(function(x) return (x * 7919 + k) % 10007 end, range(0, 20000)))
  return foldl(function(h, x) return (h * 31 + x) % 1000003 end, total, sort(odd))
    + length(reverse_onto(reverse_onto(odd), reverse_onto(odd)), 0)
end
print(foldl(round, 0, range(0, 40)))
