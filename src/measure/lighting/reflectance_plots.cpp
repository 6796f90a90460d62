#include "measure/lighting/reflectance_plots.h"

#include "base/unicode.h"
#include "draw/overlays.h"
#include "draw/plot_colors.h"
#include "draw/text_drawing.h"
#include "image/color.h"

#include <fmt/format.h>
#include <utility>

namespace shadelab {
namespace {

constexpr float kSteepestLight = 89;

/// Where the eye of the lobe's plot has x, y and z of the surface's frame on the screen, with y downwards.
constexpr std::array<vec2, 3> kLobeAxes = {vec2(-0.906F, 0.190F), vec2(0.423F, 0.408F), vec2(0, -0.893F)};

/// They crowd round the mirror direction, so that no highlight falls between them.
std::vector<float> eyeAngles(const PlotLight& light) {
    std::vector<float> angles;
    for (int i = -89; i <= 89; ++i) {
        const float share = static_cast<float>(i) / 89;
        angles.push_back(static_cast<float>(i));
        angles.push_back(glm::clamp(10 * share * share * share - light.angle, -89.0F, 89.0F));
    }
    std::sort(angles.begin(), angles.end());
    return angles;
}

/// Many models grow without limit towards the horizon, so that is left out unless the highlight is there.
float peakOf(std::span<const PlottedModel> models, const PlotLight& light) {
    float peak = 1 / kPiF;
    for (const PlottedModel& model : models) {
        for (const float angle : eyeAngles(light)) {
            const bool counts = std::abs(angle) <= glm::max(80.0F, light.angle);
            peak = glm::max(peak, counts ? luminance(inPlaneOfLight(model.brdf, light, angle)) : 0);
        }
    }
    return peak;
}

/// The root lets a matte base show beside its highlight.
float reachOf(const vec3& value, float peak) {
    return glm::min(std::sqrt(luminance(value) / peak), 1.05F);
}

} // namespace

class ReflectancePlots::Canvas {
public:
    explicit Canvas(float em) : em_(em) {}

    void line(vec2 from, vec2 to, const vec3& color, float width = 0.06F) {
        marks.push_back({Mark::Shape::Line, from, to, width * em_, color});
    }

    void curve(int steps, const std::function<vec2(int)>& point, const vec3& color, float width = 0.06F) {
        vec2 last = point(0);
        for (int i = 1; i <= steps; ++i) {
            const vec2 next = point(i);
            line(std::exchange(last, next), next, color, width);
        }
    }

    void text(vec2 center, std::string words, const vec3& color = kPlotDimText) {
        marks.push_back({Mark::Shape::Text, center, {}, 0, color, std::move(words)});
    }

    void lightMark(vec2 origin, vec2 at) {
        line(origin, at, kPlotText, 0.08F);
        marks.push_back({Mark::Shape::Disc, at, {}, 1.25F * em_, kPlotText, "L"});
    }

    std::vector<Mark> marks;

private:
    float em_;
};

PlottedModel plottedSide(const MaterialBrdf& brdf, bool isB, bool hasTwo, int samples) {
    const char* prefix = !hasTwo ? "" : isB ? "B  " : "A  ";
    return {brdf, checkReflectance(brdf, samples), prefix + brdf.name(), isB ? kPlotColorOfB : kPlotColorOfA};
}

vec3 inPlaneOfLight(const MaterialBrdf& brdf, const PlotLight& light, float eyeAngle) {
    return brdf.at(directionAt(light.angle, light.azimuth), directionAt(eyeAngle, light.azimuth));
}

float ReflectancePlots::radius() const {
    return glm::max(glm::min(panel_.x / 2 - 1.2F * em_, (panel_.y - 3 * em_) / 1.35F), 1.0F);
}

vec2 ReflectancePlots::origin(int plot) const {
    return {panel_.x * (static_cast<float>(plot) + 0.5F), (panel_.y + 2 * em_) / 2 + 0.28F * radius()};
}

vec2 ReflectancePlots::inSpace(const vec3& point) const {
    return origin(1) + radius() * (point.x * kLobeAxes[0] + point.y * kLobeAxes[1] + point.z * kLobeAxes[2]);
}

vec2 ReflectancePlots::onChart(vec2 share) const {
    return glm::mix(vec2(2 * panel_.x + 3 * em_, panel_.y - 1.6F * em_), vec2(3 * panel_.x - em_, 2.4F * em_),
                    share);
}

void ReflectancePlots::drawPolar(Canvas& canvas, std::span<const PlottedModel> models, const PlotLight& light,
                                 float peak) const {
    const auto place = [&](float angle, float reach) {
        return origin(0) -
               radius() * reach * vec2(std::sin(glm::radians(angle)), std::cos(glm::radians(angle)));
    };
    canvas.text({origin(0).x, 0.7F * em_}, "BRDF in the plane of the light", kPlotText);
    for (int angle = -90; angle <= 90; angle += 30) {
        canvas.line(origin(0), place(static_cast<float>(angle), 1), kPlotGrid);
    }
    for (const float reach : {0.5F, 1.0F}) {
        canvas.curve(
            60, [&](int i) { return place(static_cast<float>(3 * i - 90), reach); }, kPlotGrid);
    }
    canvas.text(place(-90, 1) + vec2(0, 0.8F * em_), fmt::format("{:.3g}", peak));
    canvas.text(place(90, 0.5F) + vec2(-0.5F, 0.8F) * em_, fmt::format("{:.3g}", peak / 4));
    canvas.text(origin(0) + vec2(0, 0.8F * em_), "0");
    canvas.text(origin(0) + vec2(0, 1.9F * em_), "per steradian, on a root scale");
    const std::vector<float> angles = eyeAngles(light);
    for (const PlottedModel& model : models) {
        const auto point = [&](int i) {
            return place(angles[i], reachOf(inPlaneOfLight(model.brdf, light, angles[i]), peak));
        };
        canvas.curve(static_cast<int>(angles.size()) - 1, point, model.color, 0.12F);
    }
    canvas.lightMark(origin(0), place(light.angle, 1));
}

void ReflectancePlots::drawLobes(Canvas& canvas, std::span<const PlottedModel> models, const PlotLight& light,
                                 float peak) const {
    constexpr int kAround = 24;
    constexpr int kAway = 48;
    canvas.text({origin(1).x, 0.7F * em_}, "The whole lobe", kPlotText);
    canvas.curve(
        72, [&](int i) { return inSpace(directionAt(90, 5 * static_cast<float>(i))); }, kPlotGrid);
    for (int axis = 0; axis < 3; ++axis) {
        canvas.line(origin(1), inSpace(mat3(1)[axis]), kPlotGrid);
        canvas.text(inSpace(mat3(1)[axis]) + 0.6F * em_ * glm::normalize(kLobeAxes[axis]),
                    std::string(1, "XYN"[axis]));
    }
    // The net is spun round the mirror direction, and is finest there.
    const vec3 l = directionAt(light.angle, light.azimuth);
    const vec3 mirror(-l.x, -l.y, l.z);
    const vec3 side = directionAt(90, light.azimuth + 90);
    const mat3 frame(side, glm::cross(mirror, side), mirror);
    for (const PlottedModel& model : models) {
        const auto point = [&](int away, float around) {
            const float share = static_cast<float>(away) / kAway;
            const float azimuth = 360 * around / kAround;
            const float toHorizon = glm::degrees(std::atan2(mirror.z, -(frame * directionAt(90, azimuth)).z));
            const vec3 v = frame * directionAt(0.99F * toHorizon * share * share * share, azimuth);
            return inSpace(v * reachOf(model.brdf.at(l, v), peak));
        };
        const vec3 color = glm::mix(kPlotPaper, model.color, 0.8F);
        for (int around = 0; around < kAround; ++around) {
            canvas.curve(
                kAway, [&](int away) { return point(away, static_cast<float>(around)); }, color, 0.05F);
        }
        for (int away = 4; away <= kAway; away += 4) {
            canvas.curve(
                2 * kAround, [&](int i) { return point(away, static_cast<float>(i) / 2); }, color, 0.05F);
        }
    }
    canvas.line(inSpace(l), inSpace({l.x, l.y, 0}), kPlotDimText);
    canvas.lightMark(origin(1), inSpace(l));
}

void ReflectancePlots::drawAlbedo(Canvas& canvas, std::span<const PlottedModel> models,
                                  const PlotLight& light) const {
    float most = 1;
    for (const PlottedModel& model : models) {
        for (const ReflectanceReport::Albedo& albedo : model.report.albedo) {
            most = glm::clamp(maxComponent(albedo.share), most, 3.0F);
        }
    }
    const float top = std::ceil(2 * most - 0.02F) / 2;
    const auto place = [&](float angle, float share) {
        return onChart({angle / 90, glm::min(share / top, 1.02F)});
    };
    canvas.text({onChart(vec2(0.5F)).x, 0.7F * em_}, "Share reflected, by angle", kPlotText);
    for (int halves = 0; halves <= static_cast<int>(2 * top); ++halves) {
        const float share = static_cast<float>(halves) / 2;
        canvas.line(place(0, share), place(90, share), halves == 2 ? kPlotFault : kPlotGrid);
        canvas.text(place(0, share) - vec2(1.6F * em_, 0), fmt::format("{}%", 50 * halves));
    }
    for (const float angle : {0.0F, 30.0F, 60.0F, 90.0F}) {
        canvas.line(place(angle, 0), place(angle, top), kPlotGrid);
        canvas.text(place(angle, 0) + vec2(0, 0.8F * em_), fmt::format("{}°", angle));
    }
    canvas.line(place(light.angle, 0), place(light.angle, top), kPlotText, 0.08F);
    for (const PlottedModel& model : models) {
        std::vector<ReflectanceReport::Albedo> albedo = model.report.albedo;
        albedo.insert(albedo.end(), model.report.grazing.begin(), model.report.grazing.end());
        const auto point = [&](int i) { return place(albedo[i].angle, maxComponent(albedo[i].share)); };
        canvas.curve(static_cast<int>(albedo.size()) - 1, point, model.color, 0.12F);
    }
}

std::vector<Mark> ReflectancePlots::draw(std::span<const PlottedModel> models, const PlotLight& light) const {
    Canvas canvas(em_);
    const float peak = peakOf(models, light);
    drawPolar(canvas, models, light, peak);
    drawLobes(canvas, models, light, peak);
    drawAlbedo(canvas, models, light);
    return std::move(canvas.marks);
}

PlotLight ReflectancePlots::dragged(PlotLight light, vec2 from, vec2 to) const {
    if (from.x < panel_.x) {
        light.angle = glm::degrees(std::atan2(origin(0).x - to.x, origin(0).y - to.y));
    } else if (from.x >= 2 * panel_.x) {
        light.angle = 90 * (to.x - onChart(vec2(0)).x) / (onChart(vec2(1)).x - onChart(vec2(0)).x);
    } else {
        // The near side of the dome, under the pointer.
        const vec2 onScreen = (to - origin(1)) / glm::max(radius(), glm::distance(to, origin(1)));
        const vec3 right(kLobeAxes[0].x, kLobeAxes[1].x, kLobeAxes[2].x);
        const vec3 down(kLobeAxes[0].y, kLobeAxes[1].y, kLobeAxes[2].y);
        const float depth = std::sqrt(glm::max(1 - glm::dot(onScreen, onScreen), 0.0F));
        const vec3 l =
            glm::normalize(onScreen.x * right + onScreen.y * down + depth * glm::cross(down, right));
        light = {glm::degrees(std::acos(l.z)), std::round(glm::degrees(std::atan2(l.y, l.x)))};
    }
    light.angle = glm::clamp(std::round(light.angle), 0.0F, kSteepestLight);
    return light;
}

Image drawReflectanceSheet(std::span<const PlottedModel> models, const PlotLight& light, ivec2 size) {
    const float em =
        glm::max(glm::min(static_cast<float>(size.x) / 76, static_cast<float>(size.y) / 28), 6.0F);
    const float captions = em * (3.2F * static_cast<float>(models.size()) + 1);
    Image sheet(size, 3, SampleType::Byte);
    fillRectangle(sheet, ivec2(0), size, vec4(kPlotPaper, 1));
    std::vector<Mark> marks =
        ReflectancePlots(vec2(size) - vec2(2 * em, captions + 2 * em), em).draw(models, light);
    for (Mark& mark : marks) {
        mark.at += em;
        mark.to += em;
    }
    drawMarks(sheet, marks, em);
    vec2 corner(1.5F * em, static_cast<float>(size.y) - captions);
    for (const PlottedModel& model : models) {
        const ReflectanceReport& report = model.report;
        drawText(sheet, corner,
                 printable(fmt::format("{}, with the material '{}'", model.label, model.brdf.material())),
                 {em, model.color, true});
        const std::string energy = report.describeEnergy() + "  ";
        const vec2 below = corner + vec2(0, 1.4F * em);
        drawText(sheet, below, energy, {em, report.conservesEnergy() ? kPlotText : kPlotFault});
        drawText(sheet, below + vec2(textWidth(energy, {em}), 0), report.describeReciprocity(),
                 {em, report.isReciprocal ? kPlotText : kPlotFault});
        corner.y += 3.2F * em;
    }
    return sheet;
}

} // namespace shadelab
