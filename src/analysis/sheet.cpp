#include "analysis/sheet.h"

#include "analysis/comparison.h"
#include "analysis/text_drawing.h"
#include "base/error.h"
#include "base/limits.h"
#include "base/lru_cache.h"
#include "base/text.h"
#include "base/unicode.h"
#include "engines/engine_support.h"
#include "image/metrics.h"

namespace shadelab {

namespace {

/// The reference for a cell, without the settings that its engine ignores, so that cells can share one.
Settings referenceFor(const Settings& cell, const SheetPlan& plan) {
    Settings reference = withEdits(cell, plan.reference);
    const Settings base = withEdits(plan.settings, plan.reference);
    for (const SettingEdit& edit : differences(reference, base)) {
        if (!isHonoured(findSetting(edit.key), reference)) {
            applyEdit(reference, edit);
        }
    }
    return reference;
}

} // namespace

Axis parseAxis(std::string_view text) {
    const size_t equals = text.find('=');
    if (equals == std::string_view::npos) {
        throw InputError("'{}' has no values; write it like shading=flat,gouraud,phong", text);
    }
    const Setting& setting = findSetting(trim(text.substr(0, equals)));
    const bool holdsCommas = std::holds_alternative<field::Vector>(setting.field) || setting.isRepeatable() ||
                             std::holds_alternative<field::ControlPoints>(setting.field) ||
                             text.find(';') != std::string_view::npos;
    Axis axis{std::string(setting.key)};
    for (const std::string_view value : split(text.substr(equals + 1), holdsCommas ? ';' : ',')) {
        withEdits({}, {{axis.key, {axis.values.emplace_back(value)}}});
    }
    return axis;
}

std::vector<SettingEdits> combinations(const std::vector<Axis>& axes) {
    std::vector<SettingEdits> all(1);
    for (const Axis& axis : axes) {
        const std::vector<SettingEdits> before = std::exchange(all, {});
        for (const std::string& value : axis.values) {
            for (const SettingEdits& edits : before) {
                all.emplace_back(edits).push_back({axis.key, {value}});
            }
        }
    }
    return all;
}

std::string describeEdits(const SettingEdits& edits) {
    std::string text;
    for (const SettingEdit& edit : edits) {
        text += fmt::format("{}{} {}", text.empty() ? "" : ", ", edit.key, edit.values.back());
    }
    return printable(text);
}

Image renderSheet(OfflineRenderer& renderer, const std::function<Shot(const Settings&)>& makeShot,
                  const SheetPlan& plan) {
    const std::vector<SettingEdits> cells = combinations(plan.axes);
    const auto count = static_cast<int>(cells.size());
    const int columns = plan.axes.size() > 1 || count <= 4 ? static_cast<int>(plan.axes[0].values.size())
                        : count <= 6                       ? 3
                                                           : 4;
    const ivec2 cell = plan.settings.output.size;
    const float font = glm::max(static_cast<float>(cell.x) / 22, 12.0F);
    const auto unit = static_cast<int>(font / 2);
    const ivec2 pitch = cell + ivec2(unit, 6 * unit);
    const ivec2 origin(2 * unit, 5 * unit);
    const dvec2 size = dvec2(origin) +
                       dvec2(pitch) * dvec2(columns, std::ceil(static_cast<double>(count) / columns)) +
                       dvec2(unit, 0);
    if (size.x * size.y > limits::kOutputPixels) {
        throw InputError("a sheet of {}x{} is too large; the limit is {}, so lower the size of its cells",
                         size.x, size.y, counted(limits::kOutputPixels, "pixel"));
    }
    Image sheet(size, 3, SampleType::Byte);
    fillRectangle(sheet, ivec2(0), sheet.size(), {0.075F, 0.08F, 0.095F, 1});
    const std::string title =
        printable(plan.title) +
        (plan.reference.empty() ? "" : "  ·  error against " + describeEdits(plan.reference));
    drawText(sheet, {origin.x, 3 * unit / 2}, title,
             fitted({font, vec3(0.62F)}, title, sheet.width() - 4 * unit));

    LruCache<Settings, Image> references(8);
    for (int i = 0; i < count; ++i) {
        Settings settings = withEdits(plan.settings, cells[i]);
        if (settings.output.size != cell) {
            throw InputError("size cannot vary in a sheet, whose cells are all alike; bench can vary it");
        }
        const Image picture = asDisplayed(renderer.render(makeShot(settings)));
        std::string figures = formatDuration(renderer.milliseconds());
        if (!plan.reference.empty()) {
            const Settings reference = referenceFor(settings, plan);
            const Metrics error = measureDifference(
                *references.findOrMake(reference,
                                       [&] { return asDisplayed(renderer.render(makeShot(reference))); }),
                picture);
            figures += fmt::format("  ·  FLIP {:.4f}  ·  RMSE {:.2f}", error.flip, error.rmse);
        }
        const ivec2 corner = origin + pitch * ivec2(i % columns, i / columns);
        const std::string label = describeEdits(cells[i]);
        paste(sheet, corner, picture);
        drawText(sheet, corner + ivec2(0, cell.y + unit / 2), label,
                 fitted({font, vec3(0.92F), true}, label, cell.x));
        drawText(sheet, corner + ivec2(0, cell.y + 11 * unit / 4), figures,
                 fitted({0.85F * font, {0.96F, 0.69F, 0.25F}}, figures, cell.x));
    }
    return sheet;
}

} // namespace shadelab
