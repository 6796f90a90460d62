#include "measure/comparison.h"

#include "base/algorithm.h"
#include "base/text.h"
#include "base/unicode.h"
#include "draw/text_drawing.h"
#include "engines/engine_support.h"
#include "image/metrics.h"
#include "image/resample.h"
#include "io/image/image_file.h"
#include "settings/axis.h"

#include <fmt/format.h>

namespace shadelab {

namespace {

/// Returns the plate's size. Lines after the first are smaller.
ivec2 drawPlate(Image& picture, ivec2 corner, bool fromRight, const std::string& text) {
    const float font = glm::max(static_cast<float>(picture.height()) / 40, 12.0F);
    const int room = picture.width() * 2 / 5;
    const TextStyle caption{0.85F * font, vec3(0.72F)};
    const size_t firstEnd = text.find('\n');
    std::vector<std::string> texts;
    if (firstEnd != std::string::npos) {
        texts = wrapAtCommas(text.substr(firstEnd + 1),
                             [&](std::string_view line) { return textWidth(line, caption) <= room; });
    }
    texts.insert(texts.begin(), text.substr(0, firstEnd));
    std::vector<std::pair<std::string_view, TextStyle>> lines;
    ivec2 size(0);
    for (const std::string& line : texts) {
        const TextStyle style = fitted(lines.empty() ? TextStyle{font} : caption, line, room);
        lines.emplace_back(line, style);
        size = {glm::max(size.x, textWidth(line, style)), size.y + static_cast<int>(style.size)};
    }
    const ivec2 padding(vec2(0.55F, 0.3F) * lines.front().second.size);
    size += 2 * padding + ivec2(0, (lines.size() - 1) * (padding.y / 2));
    corner.x -= fromRight ? size.x : 0;
    fillRectangle(picture, corner, size, {0.05F, 0.06F, 0.07F, 0.8F});
    for (const auto& [line, style] : lines) {
        drawText(picture, corner + padding, line, style);
        corner.y += static_cast<int>(style.size) + padding.y / 2;
    }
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

std::string compareCosts(const Summary& a, const Summary& b) {
    if (areAboutTheSame(a, b)) {
        return "about the same as A";
    }
    const double ratio = b.median / a.median;
    return ratio < 2
               ? fmt::format("{:.0f}% {} than A", 100 * std::abs(ratio - 1), ratio < 1 ? "less" : "more")
               : fmt::format("{:.1f} times A's", ratio);
}

/// ", shadows pcss, aa fxaa": some of the techniques that the other side's engine has no use for. Those that
/// were chosen come first, as they are the ones that are being judged.
std::string describeOwnTechniques(const Settings& side, const Settings& other) {
    constexpr size_t kMostNamed = 2;
    if (side.engine.id == other.engine.id || engineOf(side).isTruth) {
        return "";
    }
    std::vector<std::string> keys = mapToVector(differences({}, side), &SettingEdit::key);
    keys.insert(keys.end(), {"shadows", "shading"});
    if (!side.shader.source.empty()) {
        keys = {"shader"};
    }
    std::vector<std::string> named;
    for (const std::string& key : keys) {
        const Setting& setting = findSetting(key);
        const bool isOwn = engineOf(other).isTruth ? !changesTruth(setting) : !isHonoured(setting, other);
        const std::string words = fmt::format(", {} {}", key, describeValue(side, setting));
        if (setting.kind == Kind::Technique && isOwn && isHonoured(setting, side) &&
            !contains(named, words)) {
            named.push_back(words);
        }
    }
    named.resize(std::min(named.size(), kMostNamed));
    return join({named.begin(), named.end()}, "");
}

/// Times together those of the sides that are timed by frames.
void addCosts(OfflineRenderer& renderer, const std::array<std::optional<Shot>, 2>& shots,
              std::array<SideFigures, 2>& figures) {
    std::vector<Shot> timed;
    std::vector<size_t> sides;
    for (size_t side = 0; side < shots.size(); ++side) {
        if (shots[side] && isTimedByFrames(shots[side]->settings)) {
            timed.push_back(*shots[side]);
            sides.push_back(side);
        }
    }
    const std::vector<Summary> costs = timeFrames(renderer, timed);
    for (size_t i = 0; i < sides.size(); ++i) {
        figures[sides[i]].frameMs = costs[i];
    }
}

} // namespace

std::array<std::string, 2> sideLabels(const SideFigures& a, const SideFigures& b) {
    const auto label = [](char letter, const SideFigures& side) {
        const std::string figures = side.frameMs ? formatCost(*side.frameMs) : side.status;
        return fmt::format("{}  {}{}{}", letter, side.name, figures.empty() ? "" : "\n", figures);
    };
    std::array labels = {label('A', a), label('B', b)};
    if (a.frameMs && b.frameMs) {
        labels[1] += ", " + compareCosts(*a.frameMs, *b.frameMs);
    }
    if (a.frameMs || b.frameMs) {
        labels[b.frameMs ? 1 : 0] += fmt::format("\n{}", describeMaps(true));
    }
    return labels;
}

std::string describeTracing(const Settings& settings, const RenderStatus& status, double milliseconds,
                            std::optional<double> noise) {
    return fmt::format(
        "{}{}, {}{}",
        engineOf(settings).isTruth ? toLower(currentChoice(settings, "truth").label) + ", " : "", status.text,
        formatDuration(milliseconds), noise ? fmt::format(", noise {:.4f}", *noise) : "");
}

std::string describeValue(const Settings& settings, const Setting& setting) {
    const SettingEdit edit{std::string(setting.key), formatSetting(settings, setting)};
    const std::string& value = edit.values.front();
    if (const auto* list = std::get_if<field::List>(&setting.field);
        list != nullptr && edit.values.size() > 1) {
        return list->hasNamedItems ? printable(join({edit.values.begin(), edit.values.end()}, ", "))
                                   : counted(edit.values.size(), list->item.noun);
    }
    if (const std::optional<double> number = parseNumber(value)) {
        return fmt::format("{:.7g}", std::abs(*number) < 1000 ? std::round(*number * 1e4) / 1e4 : *number);
    }
    if (edit.key == "shader") {
        return printable(describeShaderSource(value));
    }
    if (edit.key == "file" && settings.geometry.file.empty()) {
        return "as opened";
    }
    if (edit.key == "control-points") {
        return settings.geometry.controlPoints.empty() ? "as in the file" : "moved";
    }
    return printable(namesFile(edit) ? toString(toPath(value).filename()) : value);
}

std::string describeDifferences(const Settings& side, const Settings& other) {
    std::string text;
    for (const SettingEdit& edit : differences(withViewpoint(other, side), side)) {
        const Setting& setting = findSetting(edit.key);
        const bool hasTruth = engineOf(side).isTruth || engineOf(other).isTruth;
        const bool bothHonour = isHonoured(setting, side) && isHonoured(setting, other);
        const bool isIdle = (edit.key.starts_with("brdf") && side.lighting.model != Lighting::File) ||
                            (edit.key == "shader-param" && side.shader.source.empty());
        if (edit.key == "lighting" && side.lighting.model == Lighting::File &&
            side.lighting.brdf == other.lighting.brdf) {
            text +=
                fmt::format("{}brdf {}", text.empty() ? "" : ", ", describeValue(side, findSetting("brdf")));
            continue;
        }
        if (edit.key == "shader" && side.shader.source.empty() && !hasTruth && bothHonour) {
            text += fmt::format("{}built-in {} shading, {} lighting", text.empty() ? "" : ", ",
                                currentChoice(side, "shading").label, currentChoice(side, "lighting").label);
            continue;
        }
        if (isIdle || (side.engine.id != other.engine.id && !bothHonour) ||
            (hasTruth && !changesTruth(setting))) {
            continue;
        }
        text += fmt::format("{}{} {}", text.empty() ? "" : ", ", edit.key, describeValue(side, setting));
    }
    return text.empty() ? "the same settings" : text + describeOwnTechniques(side, other);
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

Image renderComparison(OfflineRenderer& renderer, const ShotSource& makeShot,
                       const OverlayPainter& addOverlays, const Settings& settings, Versus& versus,
                       double truthSeconds) {
    Settings b = settings;
    resize(b, sideSize(versus.layout, settings.output.size));
    Settings a = withEdits(b, versus.edits);
    for (SettingEdit& edit : versus.edits) { // A screenshot stores the whole list.
        edit = edit.adds ? SettingEdit{edit.key, formatSetting(a, findSetting(edit.key))} : edit;
    }
    resize(a, b.output.size);
    const auto figuresOfLast = [&](const Settings& own, const Settings& other, std::optional<double> noise) {
        return SideFigures{
            .name = describeDifferences(own, other),
            .status = describeTracing(own, renderer.last().status, renderer.last().milliseconds, noise)};
    };

    std::array<std::optional<Shot>, 2> shots = {
        std::nullopt, makeShot(engineOf(a).has(Feature::Rays) ? withoutUnusedSamples(b) : b)};
    Image second = asDisplayed(renderer.render(*shots[1]));
    std::array figures = {SideFigures{printable(toString(toPath(versus.image).filename()))},
                          figuresOfLast(b, a, std::nullopt)};
    Image first;
    if (versus.image.empty()) {
        shots[0] = makeShot(engineOf(a).isTruth ? truthOf(a) : a);
        const Reference reference =
            drawReference(renderer, *shots[0], std::array<const Image*, 1>{&second}, truthSeconds);
        first = reference.picture();
        figures[0] = figuresOfLast(a, b, reference.noise());
        if (isOpenEnded(a)) {
            std::erase_if(versus.edits, [](const SettingEdit& edit) { return edit.key == "samples"; });
            versus.edits.push_back({"samples", {std::to_string(reference.samples())}});
            figures[0].status +=
                reference.resolves(measureDifference(first, second).flip) ? "" : kTimeUpLabel;
        }
    } else {
        first = asSide(readImage(toPath(versus.image)), b.output.size);
    }

    if (versus.labels[0].empty() || versus.labels[1].empty()) {
        addCosts(renderer, shots, figures);
        const std::array<std::string, 2> made = sideLabels(figures[0], figures[1]);
        for (size_t side = 0; side < made.size(); ++side) {
            versus.labels[side] = versus.labels[side].empty() ? made[side] : versus.labels[side];
        }
    }
    if (versus.layout != Layout::HeatMap) {
        first = versus.image.empty() ? addOverlays(std::move(first), a) : first;
        second = addOverlays(std::move(second), b);
    }
    return composeComparison(first, second, versus, settings.output.size);
}

std::string commandFor(const std::string& source, const SettingEdits& edits,
                       const std::optional<Versus>& versus, std::string_view program) {
    std::string command =
        fmt::format("{} {}", program, shellWord(source.starts_with('-') ? "./" + source : source));
    command += edits.empty() ? "" : " " + formatFlags(edits);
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
