local function isVar(t) return t[1] == "var" end
local function nameOf(t) return t[2] end
local function partsOf(t) return t[3] end
local function assoc(key, pairs)
  if pairs == nil then return nil end
  if key == pairs[1][1] then return pairs[1] end
  return assoc(key, pairs[2])
end
local function walk(t, s)
  if not isVar(t) then return t end
  local found = assoc(nameOf(t), s)
  if found == nil then return t end
  return walk(nameOf(found), s)
end
local occursIn, unifyAll
local function occurs(x, t, s)
  local u = walk(t, s)
  if isVar(u) then return nameOf(u) == x end
  return occursIn(x, partsOf(u), s)
end
function occursIn(x, ts, s)
  if ts == nil then return false end
  return occurs(x, ts[1], s) or occursIn(x, ts[2], s)
end
local function extend(x, t, s) if occurs(x, t, s) then return "fail" end return { { x, t }, s } end
local function unify(t, u, s)
  local a, b = walk(t, s), walk(u, s)
  if isVar(a) then
    if a[1] == b[1] and a[2] == b[2] then return s end
    return extend(nameOf(a), b, s)
  end
  if isVar(b) then return extend(nameOf(b), a, s) end
  if nameOf(a) == nameOf(b) then return unifyAll(partsOf(a), partsOf(b), s) end
  return "fail"
end
function unifyAll(ts, us, s)
  if s == "fail" or ts == nil then return s end
  return unifyAll(ts[2], us[2], unify(ts[1], us[1], s))
end

local function term(depth, seed)
  local next = seed * 75 % 65537
  if next % 8 + 1 <= 6 - 2 * depth then return { "var", "x" .. next % 40 } end
  if depth == 0 then return { "app", "zero" } end
  return { "app", "pair", { term(depth - 1, next), { term(depth - 1, next + 7) } } }
end
local function length(l) local n = 0 while l do n, l = n + 1, l[2] end return n end
local terms, total = {}, 0
for i = 1, 250 do terms[i] = term(4, i) end
for _, t in ipairs(terms) do
  for _, u in ipairs(terms) do
    local s = unify(t, u, nil)
    if s ~= "fail" then total = total + length(s) end
  end
end
print(total)
