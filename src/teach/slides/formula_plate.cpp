#include "teach/slides/formula_plate.h"

#include "base/error.h"
#include "draw/equation/tex.h"

namespace shadelab {
namespace {

constexpr float kCodeSpacing = 1.18F;
constexpr float kCodeAdvance = 0.525F; ///< Of each letter, in ems.

MathBox typesetOrExplain(const std::string& equation) {
    try {
        return equation.empty() ? MathBox() : typesetTex(equation);
    } catch (const InputError& error) {
        return mathText(fmt::format("The equation: {}", error.what()), Typeface::Sans, 0.8F);
    }
}

} // namespace

FormulaPlate::FormulaPlate(const Formula& formula, float width, float textSize)
    : math_(typesetOrExplain(formula.equation)),
      mathSize_(glm::min(1.1F * textSize, width / glm::max(math_.width, 1.0F))), codeSize_(0.86F * textSize) {
    constexpr float kFewestColumns = 40;
    const auto columnsIn = [&](float room) { return room / (kCodeAdvance * codeSize_); };
    const auto wrappedTo = [&](float room) {
        return wrapped(formula.listings, static_cast<size_t>(glm::clamp(columnsIn(room), 20.0F, 1000.0F)));
    };
    const vec2 size = mathSize_ * math_.size();
    code_ = wrappedTo(width);
    if (code_.empty() || size.x == 0) {
        mathCorner_.x = (width - size.x) / 2;
        height_ = size.y + heightOf(code_);
        return;
    }
    codeCorner_.y = size.y + 0.5F * textSize;
    height_ = codeCorner_.y + heightOf(code_);

    const float left = size.x + 1.6F * textSize;
    std::vector<CodeLine> narrow = wrappedTo(width - left);
    if (const float beside = glm::max(size.y, heightOf(narrow));
        columnsIn(width - left) >= kFewestColumns && beside <= height_) {
        code_ = std::move(narrow);
        height_ = beside;
        mathCorner_.y = (height_ - size.y) / 2;
        codeCorner_ = {left, (height_ - heightOf(code_)) / 2};
    }
}

FormulaPlate FormulaPlate::fitted(const Formula& formula, vec2 room, float smallest, float largest) {
    FormulaPlate plate(formula, room.x, largest);
    for (float size = largest; size > smallest && plate.height() > room.y;) {
        size = glm::max(0.95F * size, smallest);
        plate = FormulaPlate(formula, room.x, size);
    }
    return plate;
}

std::vector<FormulaPlate::CodeLine> FormulaPlate::wrapped(const std::vector<Listing>& listings,
                                                          size_t columns) {
    constexpr size_t kHangingIndent = 4;
    std::vector<CodeLine> lines;
    for (const Listing& listing : listings) {
        lines.push_back({listing.place, true});
        for (const std::string& whole : listing.lines) {
            const size_t indent = std::min(whole.find_first_not_of(' '), columns / 4) + kHangingIndent;
            CodeLine rest{whole, false, whole.find("//")};
            while (rest.text.size() > columns) {
                const size_t space = rest.text.rfind(' ', columns);
                const size_t cut = space != std::string::npos && space > indent ? space : columns;
                lines.push_back({rest.text.substr(0, cut), false, rest.commentStart});
                const bool isInComment = rest.commentStart < cut;
                rest.text.replace(0, cut, indent - 1, ' ');
                rest.commentStart = isInComment ? 0 : rest.text.find("//");
            }
            lines.push_back(std::move(rest));
        }
    }
    return lines;
}

float FormulaPlate::heightOf(const std::vector<CodeLine>& lines) const {
    return kCodeSpacing * codeSize_ * static_cast<float>(lines.size());
}

void FormulaPlate::draw(Canvas& canvas, vec2 corner) const {
    drawMath(canvas, corner + mathCorner_, math_, mathSize_, vec3(1));
    vec2 start = corner + codeCorner_ + vec2(0, 0.85F * codeSize_);
    for (const CodeLine& line : code_) {
        if (line.isPlace) {
            canvas.glyphs(start, line.text, {.size = 0.9F * codeSize_, .color = kPlotDimText});
        } else {
            const std::string_view code = std::string_view(line.text).substr(0, line.commentStart);
            TextStyle style{.size = codeSize_, .color = vec3(0.72F, 0.87F, 1), .typeface = Typeface::Code};
            canvas.glyphs(start, code, style);
            style.color = kPlotGreen;
            canvas.glyphs(start + vec2(measureText(code, style).width, 0), line.text.substr(code.size()),
                          style);
        }
        start.y += kCodeSpacing * codeSize_;
    }
}

} // namespace shadelab
