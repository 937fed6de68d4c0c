--[==[ A stack, with a ]] inside this comment. ]==]
local Stack <const> = {}
Stack.__index = Stack

function Stack.new(...)
  return setmetatable({ size = select('#', ...), ... }, Stack)
end

function Stack:push(value)
  self.size = self.size + 1 -- one more
  self[self.size] = value
end

print([[
size: ]] .. Stack.new(0x1p4, "tab\t", 3 // 2).size)
