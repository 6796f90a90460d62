#include "analysis/comparison.h"

#include "analysis/text_drawing.h"
#include "base/text.h"
#include "base/unicode.h"
#include "engines/engine_support.h"
#include "image/metrics.h"
#include "image/resample.h"
#include "io/image/image_file.h"

#include <fmt/format.h>

namespace shadelab {

namespace {

/// Returns the plate's size.
ivec2 drawPlate(Image& picture, ivec2 corner, bool fromRight, const std::string& text) {
    const TextStyle style =
        fitted({glm::max(static_cast<float>(picture.height()) / 40, 12.0F)}, text, picture.width() * 2 / 5);
    const ivec2 padding(vec2(0.55F, 0.3F) * style.size);
    const ivec2 size = ivec2(textWidth(text, style), style.size) + 2 * padding;
    corner.x -= fromRight ? size.x : 0;
    fillRectangle(picture, corner, size, {0.05F, 0.06F, 0.07F, 0.8F});
    drawText(picture, corner + padding, text, style);
    return size;
}

void drawScale(Image& picture, double flip) {
    const int unit = glm::max(picture.height() / 60, 4);
    const ivec2 corner(unit, picture.height() - 5 * unit);
    const ivec2 plate =
        drawPlate(picture, corner, false, fmt::format("FLIP from 0 to 1; the mean is {:.4f}", flip));
    for (int x = 0; x < plate.x; ++x) {
        fillRectangle(picture, corner + ivec2(x, plate.y), {1, unit},
                      vec4(heatColor(static_cast<float>(x) / static_cast<float>(plate.x)), 1));
    }
}

/// Safe in a POSIX shell, whatever it holds.
std::string shellWord(const std::string& word) {
    const auto isPlain = [](unsigned char c) {
        return std::isalnum(c) != 0 ||
               std::string_view("-_.,:/=+").find(static_cast<char>(c)) != std::string_view::npos;
    };
    if (!word.empty() && std::all_of(word.begin(), word.end(), isPlain)) {
        return word;
    }
    std::string result = "'";
    for (const char c : word) {
        const bool isControl = (c >= 0 && c < ' ') || c == '\x7f';
        result += c == '\'' ? R"('\'')" : isControl ? fmt::format(R"('$'\x{:02x}'')", c) : std::string(1, c);
    }
    return result + "'";
}

} // namespace

std::string formatMilliseconds(double milliseconds) {
    return fmt::format("{:.{}f}", milliseconds, milliseconds < 10 ? 2 : milliseconds < 100 ? 1 : 0);
}

std::string formatDuration(double milliseconds) {
    return milliseconds >= 1000 ? fmt::format("{:.1f} s", milliseconds / 1000)
                                : formatMilliseconds(milliseconds) + " ms";
}

std::string describeDifferences(const Settings& side, const Settings& other) {
    std::string text;
    for (const SettingEdit& edit : differences(withViewpoint(other, side), side)) {
        const Setting& setting = findSetting(edit.key);
        if (side.engine.id != other.engine.id && !(isHonoured(setting, side) && isHonoured(setting, other))) {
            continue;
        }
        const auto* list = std::get_if<field::List>(&setting.field);
        std::string value = list != nullptr && edit.values.size() > 1
                                ? counted(edit.values.size(), list->item.noun)
                                : edit.values.front();
        if (const std::optional<double> number = parseNumber(value)) {
            value =
                fmt::format("{:.7g}", std::abs(*number) < 1000 ? std::round(*number * 1e4) / 1e4 : *number);
        } else if (edit.key == "control-points") {
            value = side.geometry.controlPoints.empty() ? "as in the file" : "moved";
        }
        text += fmt::format("{}{} {}", text.empty() ? "" : ", ", edit.key,
                            namesFile(edit) ? toString(toPath(value).filename()) : value);
    }
    return text.empty() ? "the same settings" : printable(text);
}

Image asSide(const Image& image, ivec2 size) {
    const dvec2 scales = dvec2(size) / dvec2(image.size());
    const ivec2 inside =
        glm::clamp(ivec2(glm::round(dvec2(image.size()) * glm::min(scales.x, scales.y))), ivec2(1), size);
    Image side(size, 3, SampleType::Byte);
    paste(side, (size - inside) / 2,
          inside == image.size() ? asDisplayed(image) : shrink(asDisplayed(image), inside, ColorSpace::Srgb));
    return side;
}

Image composeComparison(const Image& a, const Image& b, const Versus& versus, ivec2 size) {
    Image picture(size, 3, SampleType::Byte);
    const int split =
        versus.layout == Layout::SideBySide ? a.width() : static_cast<int>(std::round(versus.wipe * size.x));
    if (versus.layout == Layout::HeatMap) {
        const Metrics metrics = measureDifference(asDisplayed(a), asDisplayed(b));
        picture = metrics.heatMap;
        drawScale(picture, metrics.flip);
    } else if (versus.layout == Layout::Flip) {
        picture = asDisplayed(b);
    } else {
        paste(picture, ivec2(0), asDisplayed(a));
        paste(picture, {versus.layout == Layout::Wipe ? 0 : split, 0}, asDisplayed(b),
              versus.layout == Layout::Wipe ? split : 0);
        fillRectangle(picture, {split - 1, 0}, {2, size.y}, vec4(1));
    }
    const int margin = size.y / 60;
    if (versus.layout != Layout::Flip) {
        drawPlate(picture, ivec2(margin), false, versus.labels[0]);
    }
    drawPlate(picture, {size.x - margin, margin}, true, versus.labels[1]);
    return picture;
}

Image renderComparison(OfflineRenderer& renderer, const std::function<Shot(const Settings&)>& makeShot,
                       const Settings& settings, Versus& versus) {
    Settings b = settings;
    b.output.size = sideSize(versus.layout, settings.output.size);
    Settings a = withEdits(b, versus.edits);
    a.output.size = b.output.size;
    const auto renderSide = [&](size_t side, const Settings& own, const Settings& other) {
        Image picture = renderer.render(makeShot(own));
        if (versus.labels[side].empty()) {
            versus.labels[side] =
                fmt::format("{}  {}  ·  {}", side == 0 ? "A" : "B", describeDifferences(own, other),
                            formatDuration(renderer.milliseconds()));
        }
        return picture;
    };
    if (!versus.image.empty() && versus.labels[0].empty()) {
        versus.labels[0] = "A  " + printable(toString(toPath(versus.image).filename()));
    }
    const Image first =
        versus.image.empty() ? renderSide(0, a, b) : asSide(readImage(toPath(versus.image)), b.output.size);
    const Image second = renderSide(1, b, a);
    return composeComparison(first, second, versus, settings.output.size);
}

std::string commandFor(const std::string& source, const SettingEdits& edits,
                       const std::optional<Versus>& versus) {
    std::string command = "shadelab " + shellWord(source.starts_with('-') ? "./" + source : source);
    for (const SettingEdit& edit : edits) {
        for (const std::string& value : edit.values) {
            command += fmt::format(" --{} {}", edit.key, shellWord(value));
        }
    }
    for (const SettingEdit& edit : versus ? versus->edits : SettingEdits()) {
        for (const std::string& value : edit.values) {
            command += " --versus " + shellWord(edit.key + "=" + value);
        }
    }
    if (versus && !versus->image.empty()) {
        command += " --versus " + shellWord("image=" + versus->image);
    }
    if (versus && (!versus->edits.empty() || !versus->image.empty())) {
        command += fmt::format(" --layout {}", kLayouts[static_cast<size_t>(versus->layout)].name);
    }
    return command;
}

} // namespace shadelab
