-- Arguments: body, answer, and for a changing bound: mark, highest, step, bounds used so far, format, may be empty.
local worker, answer, list_start

function setup(thread)
  worker = thread
end

function init(args)
  local body, mark = args[1], args[3]
  answer = args[2]
  list_start = args[8] == "true" and '"nodes":[' or '"nodes":[{'
  -- Globals, because done() reads them from another Lua state.
  wrong, sent, example = 0, 0, ""
  wrk.headers["Accept"] = "application/json"
  if body ~= "" then
    wrk.method, wrk.body = "POST", body
    wrk.headers["Content-Type"] = "application/json"
  end
  if not mark then return end

  local from, to = body:find(mark, 1, true)
  local before, after = body:sub(1, from - 1), body:sub(to + 1)
  local highest, step, used = tonumber(args[4]), tonumber(args[5]), tonumber(args[6])
  next_request = function()
    sent = sent + 1
    local bound = string.format(args[7], highest * ((used + sent) * step % 1))
    return wrk.format(nil, nil, nil, before .. bound .. after)
  end
end

local fixed
function request()
  if next_request then return next_request() end
  fixed = fixed or wrk.format()
  return fixed
end

local function is_right(body)
  if answer ~= "" then return body == answer end
  return body:find(list_start, 1, true) and not body:find('"errors"', 1, true)
end

function response(status, _, body)
  if status == 200 and is_right(body) then return end
  wrong = wrong + 1
  example = status .. " " .. body:sub(1, 500)
end

function done(summary, latency)
  local errors = summary.errors
  print(string.format(
    'SUMMARY {"requests":%d,"microseconds":%d,"p99":%d,"wrong":%d,"broken":%d,"sent":%d}\n%s',
    summary.requests, summary.duration, latency:percentile(99), worker:get("wrong"),
    errors.connect + errors.read + errors.write + errors.timeout, worker:get("sent"), worker:get("example")
  ))
end
