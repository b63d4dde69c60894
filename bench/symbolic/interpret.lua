local function lookup(name, env)
  if env == nil then error("unbound") end
  if env[1][1] == name then return env[1][2] end
  return lookup(name, env[2])
end
local function bind(name, v, env) return { { name, v }, env } end

local function operate(op, a, b)
  if op == "+" then return a + b end
  if op == "-" then return a - b end
  if op == "max" then return math.max(a, b) end
  return a < b
end

local apply
local function run(e, env)
  local form = e[1]
  if form == "const" then return e[2] end
  if form == "name" then return lookup(e[2], env) end
  if form == "op" then return operate(e[2], run(e[3], env), run(e[4], env)) end
  if form == "if" then return run(run(e[2], env) and e[3] or e[4], env) end
  if form == "let" then return run(e[4], bind(e[2], run(e[3], env), env)) end
  if form == "fun" then return { e, env } end
  return apply(run(e[2], env), run(e[3], env))
end
function apply(f, v)
  local code = f[1]
  return run(code[4], bind(code[3], v, bind(code[2], f, f[2])))
end

local function name(x) return { "name", x } end
local function op(o, a, b) return { "op", o, a, b } end
local function less(k) return { "call", name("fib"), op("-", name("n"), name(k)) } end
local program =
  { "let", "one", { "const", 1 },
    { "let", "two", { "const", 2 },
      { "let", "fib",
        { "fun", "fib", "n",
          { "if", op("<", name("n"), name("two")),
            op("max", name("n"), { "const", 0 }),
            op("+", less("one"), less("two")) } },
        { "call", name("fib"), { "const", 27 } } } } }
print(run(program, nil))
