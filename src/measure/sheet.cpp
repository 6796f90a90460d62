#include "measure/sheet.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "base/unicode.h"
#include "draw/text_drawing.h"

namespace shadelab {

namespace {

constexpr vec3 kSheetDim(0.62F);
constexpr vec3 kSheetFigures(0.96F, 0.69F, 0.25F);

/// In pixels.
struct SheetLayout {
    explicit SheetLayout(const MeasurementPlan& plan)
        : cell(plan.settings.output.size), font(glm::max(static_cast<float>(cell.x) / 22, 12.0F)),
          unit(static_cast<int>(font / 2)), pitch(cell + ivec2(unit, 6 * unit)), origin(2 * unit, 5 * unit) {
        const auto count = static_cast<int>(countCombinations(plan.axes));
        columns = plan.axes.size() > 1 || count <= 4 ? static_cast<int>(plan.axes[0].values.size())
                  : count <= 6                       ? 3
                                                     : 4;
        size = dvec2(origin) +
               dvec2(pitch) * dvec2(columns, std::ceil(static_cast<double>(count) / columns)) +
               dvec2(unit, 0);
    }

    ivec2 cell;
    float font;
    int unit;
    ivec2 pitch;
    ivec2 origin;
    int columns = 1;
    dvec2 size{0};
};

/// On one line, or with the error on a second where one would be too small to read.
void drawFigures(Image& sheet, ivec2 corner, const SheetLayout& layout, const Variant& variant) {
    constexpr float kSmallest = 10;
    const auto styleFor = [&](const std::string& text) {
        return fitted({0.85F * layout.font, kSheetFigures}, text, layout.cell.x - layout.unit);
    };
    std::string line = formatCost(variant.cost);
    if (const std::optional<MeasuredError>& error = variant.error) {
        const std::string flip = fmt::format(
            "FLIP {:.4f}{}", error->flip, error->noise ? fmt::format(", noise {:.4f}", *error->noise) : "");
        const std::string rmse = fmt::format("RMSE {:.2f}", error->rmse);
        const std::string all = fmt::format("{}  ·  {}  ·  {}", line, flip, rmse);
        const bool wraps = styleFor(all).size < kSmallest;
        line = wraps ? fmt::format("{}, {}", line, rmse) : all;
        if (wraps) {
            drawText(sheet, corner + ivec2(0, 0.75F * layout.font), flip, styleFor(flip));
        }
    }
    drawText(sheet, corner, line, styleFor(line));
}

void drawHeading(Image& sheet, const SheetLayout& layout, const std::string& title,
                 const MeasurementPlan& plan, std::span<const Variant> variants) {
    const auto write = [&](const std::string& text, float top, float scale, const vec3& color) {
        drawText(sheet, ivec2(layout.origin.x, top * static_cast<float>(layout.unit)), text,
                 fitted({scale * layout.font, color}, text, sheet.width() - 4 * layout.unit));
    };
    std::string heading = fmt::format("{}  ·  {}", printable(title), describeMaps(true));
    if (plan.reference.empty()) {
        write(heading, 1.5F, 1, kSheetDim);
        return;
    }
    write(heading + "  ·  error against " + describeReference(plan), 0.6F, 0.9F, kSheetDim);
    const std::optional<std::string> timeUp = describeTimeUp(variants, plan.truthSeconds);
    write(describeNearest(variants) + (timeUp ? "  Note: " + *timeUp + "." : ""), 2.8F, 0.75F, kSheetFigures);
}

} // namespace

void requireSheetFits(const MeasurementPlan& plan) {
    if (const dvec2 size = SheetLayout(plan).size; size.x * size.y > limits::kOutputPixels) {
        throw InputError("a sheet of {}x{} is too large; the limit is {}, so lower the size of its cells",
                         size.x, size.y, counted(limits::kOutputPixels, "pixel"));
    }
    for (const SettingEdits& edits : combinations(plan.axes)) {
        if (withEdits(plan.settings, edits).output.size != plan.settings.output.size) {
            throw InputError("size cannot vary in a sheet, whose cells are all alike; bench can vary it");
        }
    }
}

Image composeSheet(const std::string& title, const MeasurementPlan& plan, std::span<const Variant> variants) {
    const SheetLayout layout(plan);
    const ivec2 cell = layout.cell;
    Image sheet(layout.size, 3, SampleType::Byte);
    fillRectangle(sheet, ivec2(0), sheet.size(), {0.075F, 0.08F, 0.095F, 1});
    drawHeading(sheet, layout, title, plan, variants);
    for (size_t i = 0; i < variants.size(); ++i) {
        const ivec2 corner = layout.origin + layout.pitch * ivec2(i % layout.columns, i / layout.columns);
        const std::string& label = variants[i].label;
        paste(sheet, corner, variants[i].picture);
        drawText(sheet, corner + ivec2(0, cell.y + layout.unit / 2), label,
                 fitted({layout.font, vec3(0.92F), true}, label, cell.x));
        drawFigures(sheet, corner + ivec2(0, cell.y + 11 * layout.unit / 4), layout, variants[i]);
    }
    return sheet;
}

Settings firstCellOf(const MeasurementPlan& plan) {
    return withEdits(plan.settings, combinations(plan.axes).front());
}

} // namespace shadelab
