#include "app/commands.h"
#include "app/common.h"
#include "base/report.h"
#include "base/unicode.h"
#include "document/shot_maker.h"
#include "io/image/image_file.h"
#include "io/state/json.h"
#include "measure/lighting/reflectance_plots.h"
#include "settings/value_text.h"

#include <nlohmann/json.hpp>

namespace shadelab {
namespace {

constexpr ivec2 kPlotSize(1280, 520);

Json colorToJson(const vec3& color) {
    const dvec3 rounded = glm::round(dvec3(color) * 1e5) / 1e5;
    return {rounded.r, rounded.g, rounded.b};
}

Json describeModel(const PlottedModel& model, const PlotLight& light) {
    const ReflectanceReport& report = model.report;
    Json albedo = Json::array();
    for (const ReflectanceReport::Albedo& entry : report.albedo) {
        albedo.push_back({{"angle", static_cast<int>(entry.angle)}, {"value", colorToJson(entry.share)}});
    }
    Json polar = Json::array();
    for (int angle = -85; angle <= 85; angle += 5) {
        polar.push_back(
            {{"angle", angle},
             {"value", colorToJson(inPlaneOfLight(model.brdf, light, static_cast<float>(angle)))}});
    }
    return {{"model", model.brdf.name()},
            {"material", model.brdf.material()},
            {"albedo", albedo},
            {"reciprocal", report.isReciprocal},
            {"conserves_energy", report.conservesEnergy()},
            {"findings", Json::array({report.describeEnergy(), report.describeReciprocity()})},
            {"light_angle", light.angle},
            {"polar", polar}};
}

void printModel(const PlottedModel& model) {
    fmt::print("{}, with the material '{}'\n{}\n{}\n\nlight  share reflected\n", model.label,
               printable(model.brdf.material()), model.report.describeEnergy(),
               model.report.describeReciprocity());
    for (const auto& [angle, share, azimuth] : model.report.albedo) {
        fmt::print("{:4}°  {:.3f}  {:.3f}  {:.3f}\n", angle, share.r, share.g, share.b);
    }
}

int plotBrdf(const Arguments& arguments) {
    const fs::path output = arguments.has("output") ? outputOf(arguments, {".png"}) : fs::path();
    const PlotLight light{withFlagName("light-angle", [&] {
        return static_cast<float>(parseNumberIn(arguments.value("light-angle").value_or("45"), 0, 89));
    })};
    Progress progress;
    const Document document = openDocument(sourceOf(arguments), progress);
    std::for_each(document.warnings.begin(), document.warnings.end(), reportWarning);
    Settings settings = withEdits(withEdits({}, document.settings), arguments.settings);
    const std::optional<Versus> versus = versusOf(arguments, document.versus);
    const bool hasTwo = versus && versus->image.empty();
    ShotMaker maker;
    std::vector<PlottedModel> models;
    const auto add = [&](Settings side, bool isB) {
        side.engine.id = {}; // Another engine may draw a simpler model in its place.
        const Shot shot = maker.make(document, side, progress);
        for (const std::string& warning : checkBrdfParams(arguments, document, shot)) {
            reportWarning(warning);
        }
        models.push_back(plottedSide(MaterialBrdf(shot, std::nullopt), isB, hasTwo, kExactAlbedoSamples));
    };
    if (hasTwo) {
        add(withEdits(settings, versus->edits), false);
    }
    add(settings, true);

    if (!output.empty()) {
        settings.output.size = kPlotSize;
        writeFile(output, encodePng(drawReflectanceSheet(
                              models, light, withEdits(settings, arguments.settings).output.size)));
    }
    if (arguments.has("json")) {
        Json json = describeModel(models.back(), light);
        json.update(hasTwo ? Json{{"versus", describeModel(models.front(), light)}} : Json::object());
        fmt::print("{}", formatJson(json));
        return 0;
    }
    for (const PlottedModel& model : models) {
        fmt::print("{}", &model == models.data() ? "" : "\n");
        printModel(model);
    }
    return 0;
}

} // namespace

Command brdfCommand() {
    return {
        .name = "brdf",
        .usage = "[FILE] [-o PLOT.png] [--json] [SETTINGS]",
        .summary = "Plots and checks the lighting model, for the file's first material.",
        .options = {{"output", "PLOT.png", "Writes the polar plot, the lobe and the reflected share.", 'o'},
                    {"light-angle", "DEGREES",
                     "The light's angle from the normal in the first two; 45 when absent."},
                    kVersusOption,
                    kJsonOption},
        .takesSettings = true,
        .run = plotBrdf};
}

} // namespace shadelab
