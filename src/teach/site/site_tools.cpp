#include "teach/site/site_tools.h"

#include "base/markup/html.h"
#include "image/color.h"
#include "measure/lighting/reflectance_plots.h"
#include "measure/probe_text.h"
#include "render/view/camera.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

constexpr int kPlotHeight = 200;

std::string rowLine(const Image& picture, std::string_view side) {
    std::string points;
    for (int x = 0; x < picture.width(); ++x) {
        const float brightness = luminance(vec3(picture.at(x, picture.height() / 2)));
        points += fmt::format("{},{:.1f} ", x, kPlotHeight * (1 - brightness));
    }
    return fmt::format(R"(<polyline class="{}" points="{}"/>)", side, points);
}

} // namespace

std::string rowPlotHtml(const Image* a, const Image& b) {
    return fmt::format(
        "<svg viewBox=\"0 0 {} {}\">{}{}</svg>\n<p class=\"aside\">Brightness along the middle row.</p>\n",
        b.width(), kPlotHeight, a != nullptr ? rowLine(*a, "a") : "", rowLine(b, "b"));
}

Image lobesPicture(const Shot* a, const Shot& b) {
    std::vector<PlottedModel> models;
    if (a != nullptr) {
        models.push_back(plottedSide(MaterialBrdf(*a, std::nullopt), false, true, kExactAlbedoSamples));
    }
    models.push_back(plottedSide(MaterialBrdf(b, std::nullopt), true, a != nullptr, kExactAlbedoSamples));
    return drawReflectanceSheet(models, {45}, {1280, 520});
}

std::string probeHtml(Engine& engine, const Shot& shot, const dvec3& point) {
    const ivec2 size = shot.settings.output.size;
    const ivec2 pixel = ndcToPixel(resolveCamera(*shot.scene, shot.settings).project(point), size);
    std::string html;
    for (const ProbeSection& section :
         explainProbe(probePixel(engine, shot, glm::clamp(pixel, ivec2(0), size - 1)), shot.settings)) {
        html += fmt::format("<tr><th colspan=\"2\">{}</th></tr>\n", escapeHtml(section.title));
        for (const auto& [name, value] : section.rows) {
            html += fmt::format("<tr><td>{}</td><td>{}</td></tr>\n", escapeHtml(name), escapeHtml(value));
        }
    }
    return "<table>\n" + html + "</table>\n";
}

} // namespace shadelab
