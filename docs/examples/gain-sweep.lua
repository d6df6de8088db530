-- Steps the proc amp's gain through its register, measures the white bar that comes out, and plots
-- one against the other. The input needs a test line or colour bars:
--
--     backporch run gain-sweep.lua -i card.s16 --loop -- sweep.svg 25 50 75 100 125
local path = arg[1] or "sweep.svg"
local gains = #arg > 1 and { table.unpack(arg, 2) } or { 25, 50, 75, 100, 125 }

bp.set("measure.source", "output")
bp.run("wait lock")

local points = {}
for _, text in ipairs(gains) do
    local percent = assert(tonumber(text), "a gain must be a number")
    bp.reg["control.gain.video"] = math.floor(10 * percent + 0.5) -- it counts in 0.1 %
    bp.run("wait fields 2")
    local mv = assert(bp.run("measure").bar_mv, "the input has no white bar")
    print(("%5.1f %%  %6.1f mV"):format(percent, mv))
    points[#points + 1] = { percent = percent, mv = mv }
end

-- The plot runs from 0 to 150 % and from 0 to 1000 mV.
local function x(percent) return 70 + percent * 3.6 end
local function y(mv) return 350 - mv * 0.32 end

local svg = assert(io.open(path, "w"))
local function put(format, ...) svg:write(format:format(...), "\n") end
local function rule(x0, y0, x1, y1, style) put('<path d="M%g %g L%g %g" %s/>', x0, y0, x1, y1, style) end
local function label(at_x, at_y, anchor, text)
    put('<text x="%g" y="%g" text-anchor="%s">%s</text>', at_x, at_y, anchor, text)
end

put('<svg xmlns="http://www.w3.org/2000/svg" width="640" height="410" font-family="sans-serif">')
put('<rect width="640" height="410" fill="white"/>')
for percent = 0, 150, 25 do
    rule(x(percent), y(0), x(percent), y(1000), 'stroke="#ddd"')
    label(x(percent), y(0) + 20, "middle", percent)
end
for mv = 0, 1000, 200 do
    rule(x(0), y(mv), x(150), y(mv), 'stroke="#ddd"')
    label(x(0) - 8, y(mv) + 5, "end", mv)
end
label(x(75), y(0) + 45, "middle", "Gain, %")
label(x(0), y(1000) - 12, "start", "White bar at the output, mV")
for i, point in ipairs(points) do
    local before = points[i - 1] or point
    rule(x(before.percent), y(before.mv), x(point.percent), y(point.mv), 'stroke="#0a4d9e"')
    put('<circle cx="%g" cy="%g" r="4" fill="#0a4d9e"/>', x(point.percent), y(point.mv))
end
put("</svg>")
assert(svg:close())
