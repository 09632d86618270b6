-- A queue of jobs, with retries.
local log = require("log").named("queue")
local Queue = setmetatable({}, { __call = function(class, ...) return class.new(...) end })

local defaults = {
  retries = 3,
  delay = 0.5 * 2 ^ -1,
  ["on error"] = function(job, message)
    log:warn("job " .. job.id .. " failed: " .. message)
  end,
}

function Queue.new(options)
  local self = { first = 1, last = 0, jobs = {} }
  for key, value in pairs(defaults) do
    if options and options[key] ~= nil then
      self[key] = options[key]
    else
      self[key] = value
    end
  end
  self.started = os.clock()
  return setmetatable(self, { __index = Queue })
end

function Queue:push(job)
  if type(job) == "function" then
    job = { run = job }
  elseif not job.run or #job > 0 then
    error("not a job: " .. tostring(job), 2)
  end
  self.last = self.last + 1
  self.jobs[self.last] = job
end

local function attempt(job, tries)
  local count <const> = tries or 1
  for i = 1, count do
    local ok, message = pcall(job.run, job)
    if ok then
      return true
    end
    job.message = tostring(message):gsub("\n", " ")
  end
  return false
end

function Queue:drain()
  while self.first <= self.last do
    local job = self.jobs[self.first]
    self.jobs[self.first], self.first = nil, self.first + 1
    if not attempt(job, self.retries) then
      self["on error"](job, job.message)
    end
    repeat
      coroutine.yield()
    until os.clock() - self.started > self.delay
  end
  log:info "drained"
end

