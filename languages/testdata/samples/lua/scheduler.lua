#!/usr/bin/env lua
--[==[
A scheduler of cooperative tasks. A task may [[sleep]], or wait for a signal.
]==]

local Scheduler = {}
Scheduler.__index = Scheduler

local MAX_STEPS <const> = 0x400
local defaults = { tick = 1 / 60, name = "main", ["log level"] = 2; verbose = false }

local USAGE = [[
usage: scheduler [--verbose] TASK...
]]

--- Makes a scheduler. Options that are left out take their defaults.
function Scheduler.new(options)
  local self = setmetatable({ queue = {}, waiting = {}, now = 0.0 }, Scheduler)
  for key, value in pairs(defaults) do
    if options and options[key] ~= nil then
      self[key] = options[key]
    else
      self[key] = value
    end
  end
  return self
end

function Scheduler:log(format, ...)
  if not self.verbose then return end
  io.stderr:write(("[%s] " .. format .. "\n"):format(self.name, ...))
end

local function insert(queue, task)
  local low, high = 1, #queue + 1
  while low < high do
    local middle = (low + high) // 2
    if queue[middle].due <= task.due then
      low = middle + 1
    else
      high = middle
    end
  end
  table.insert(queue, low, task)
end

function Scheduler:spawn(body, delay)
  local task = { thread = coroutine.create(body), due = self.now + (delay or 0) }
  insert(self.queue, task)
  return task
end

function Scheduler:run()
  local steps = 0
  repeat
    local task = table.remove(self.queue, 1)
    if task == nil then
      break
    elseif task.cancelled then
      goto continue
    end
    do
      self.now = math.max(self.now, task.due)
      local ok, request = coroutine.resume(task.thread)
      assert(ok, 'a task failed:\t' .. tostring(request))
      if type(request) == "number" then
        task.due = self.now + request -- seconds
        insert(self.queue, task)
      end
    end
    ::continue::
    steps = steps + 1
  until steps >= MAX_STEPS
  return steps & 0xFF, -steps ^ 2
end

local main = Scheduler.new { verbose = true }
for i = 1, 3, 1 do
  main:spawn(function()
    main:log("task %d \u{2713}", i)
    coroutine.yield(i * 1.5e-2)
  end, i)
end

if #arg == 0 then print(USAGE) end
return Scheduler
