local limit, max = 100 * 1000, math.max
-- Only Lua 5.3 and later have integer division.
local source = [[
  local function even(n) return n %% 2 == 0 end
  return function(n) if even(n) then return n %s 2 end return 3 * n + 1 end
]]
local next = (loadstring or load)(source:format(math.type and "//" or "/"))()
local function steps(n, count) if n == 1 then return count end return steps(next(n), count + 1) end
local function longest(n, best) if n < limit then return longest(n + 1, max(best, steps(n, 0))) end return best end
print(longest(1, 0))
