local function tag(e) return e[1] end
local function left(e) return e[2] end
local function right(e) return e[3] end
local function num(n) return { "num", n } end
local function var(x) return { "var", x } end
local function add(a, b) return { "add", a, b } end
local function mul(a, b) return { "mul", a, b } end
local function isNum(e) return tag(e) == "num" end
local function is(e, n) return isNum(e) and left(e) == n end

local function derive(e, x)
  if isNum(e) then return num(0) end
  if tag(e) == "var" then return num(left(e) == x and 1 or 0) end
  if tag(e) == "add" then return add(derive(left(e), x), derive(right(e), x)) end
  if tag(e) == "mul" then return add(mul(derive(left(e), x), right(e)), mul(left(e), derive(right(e), x))) end
  error("unknown formula")
end

local function plus(a, b)
  if is(a, 0) then return b end
  if is(b, 0) then return a end
  if isNum(a) and isNum(b) then return num(left(a) + left(b)) end
  return add(a, b)
end
local function times(a, b)
  if is(a, 0) then return a end
  if is(b, 0) then return b end
  if is(a, 1) then return b end
  if is(b, 1) then return a end
  return mul(a, b)
end
local function simplify(e)
  if tag(e) == "add" then return plus(simplify(left(e)), simplify(right(e))) end
  if tag(e) == "mul" then return times(simplify(left(e)), simplify(right(e))) end
  return e
end

local function size(e)
  if isNum(e) or tag(e) == "var" then return 1 end
  return 1 + size(left(e)) + size(right(e))
end

local function formula(n)
  if n == 0 then return var("y") end
  return mul(add(mul(num(n), var("x")), var("y")), formula(n - 1))
end
local function again(e, n) if n == 0 then return e end return again(simplify(derive(e, "x")), n - 1) end
local function rounds(k, total) if k == 0 then return total end return rounds(k - 1, total + size(again(formula(7), 4))) end
print(rounds(100, 0))
