local text = io.open(arg[1]):read("*a")
local words, n = {}, 0
for word in text:gmatch("%S+") do n = n + 1; words[n] = word end
table.sort(words)
local count, last = 0, ""
for i = 1, n do
  if words[i] ~= last then count, last = count + 1, words[i] end
end
print(count)
