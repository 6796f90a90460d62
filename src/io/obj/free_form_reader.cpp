#include "io/obj/free_form_reader.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "geometry/bounds.h"
#include "io/obj/statements.h"

#include <utility>

namespace shadelab {

namespace {

SplineType typeNamed(const std::string& name) {
    constexpr std::pair<std::string_view, SplineType> kTypes[] = {
        {"bezier", SplineType::Bezier}, {"bspline", SplineType::BSpline}, {"cardinal", SplineType::Cardinal}};
    if (const std::optional<SplineType> type = lookUp(kTypes, name)) {
        return *type;
    }
    if (name.empty()) {
        throw InputError("no cstype before it names a type");
    }
    throw InputError("the type '{}' is not supported; export it as bezier, bspline or cardinal",
                     name.substr(0, 40));
}

Basis basisOf(SplineType type, const std::vector<double>& degrees, size_t axis) {
    if (type == SplineType::Cardinal) {
        return {type, 3}; // It is cubic whatever deg says.
    }
    if (axis >= degrees.size() || !(degrees[axis] >= 1 && degrees[axis] < 1e6) ||
        degrees[axis] != std::floor(degrees[axis])) {
        throw InputError("deg gives it no whole degree of 1 or more in {}", "uv"[axis]);
    }
    return {type, static_cast<int>(degrees[axis])};
}

/// From the file's numbering, which starts at 1 and counts back from the end if negative.
size_t indexInto(size_t count, std::optional<double> written, std::string_view noun) {
    if (!written || *written != std::floor(*written)) {
        throw InputError("the index of a {} is not a whole number", noun);
    }
    const double index = *written < 0 ? static_cast<double>(count) + *written : *written - 1;
    if (index < 0 || index >= static_cast<double>(count)) {
        throw InputError("{} {} is out of range; {} come before it", noun, *written, count);
    }
    return static_cast<size_t>(index);
}

void checkKnots(const Basis& basis, char axis) {
    const std::vector<double>& knots = basis.knots;
    if (basis.controlCount() == 0) {
        throw InputError("parm {} is missing, or too short for degree {}", axis, basis.degree);
    }
    const bool mayRepeat = basis.type == SplineType::BSpline;
    if (!std::is_sorted(knots.begin(), knots.end()) ||
        (!mayRepeat && std::adjacent_find(knots.begin(), knots.end()) != knots.end())) {
        throw InputError("the values of parm {} do not increase", axis);
    }
}

/// Where a B-spline repeats a knot more often than its degree, the control points on either side are not
/// blended.
bool breaksApart(const Patch& patch, int axis) {
    const Basis& basis = axis == 0 ? patch.u : patch.v;
    const size_t stride = axis == 0 ? 1 : patch.u.controlCount();
    for (size_t i = 0; i < patch.controls.size() && basis.type == SplineType::BSpline; ++i) {
        const size_t along = i / stride % basis.controlCount();
        const double knot = basis.knots[along];
        if (knot == basis.knots[along + basis.degree] && knot > basis.domain().x && knot < basis.domain().y &&
            patch.controls[i].position != patch.controls[i - stride].position) {
            return true;
        }
    }
    return false;
}

bool liesOutside(const Loop& loop, const Patch& patch) {
    Bounds hull;
    for (const Curve& curve : loop) {
        hull.add(Bounds::of(curve.controls, &ControlPoint::position));
    }
    return !loop.empty() && (glm::any(glm::lessThanEqual(dvec2(hull.max), patch.low)) ||
                             glm::any(glm::greaterThanEqual(dvec2(hull.min), patch.high)));
}

} // namespace

bool isFreeFormKeyword(std::string_view keyword) {
    constexpr std::array kKeywords = {"cstype", "deg",  "vp",   "curv", "curv2",
                                      "surf",   "parm", "trim", "hole", "end"};
    return anyOf(kKeywords, [&](std::string_view known) { return isKeyword(keyword, known); });
}

void FreeFormReader::read(std::string_view statement, uint32_t line, const ObjVertices& vertices,
                          uint32_t subset) {
    line_ = line;
    const std::string keyword = toLower(takeWord(statement));
    const std::string_view arguments = withoutComment(statement);
    try {
        if (keyword == "cstype") {
            readType(arguments);
        } else if (keyword == "deg") {
            degrees_ = readNumbers(arguments, {fileName_, line}, warnings_);
        } else if (keyword == "vp") {
            readParameterVertex(arguments);
        } else if (keyword == "curv" || keyword == "curv2" || keyword == "surf") {
            end();
            draft_ = {keyword == "surf"   ? Kind::Surface
                      : keyword == "curv" ? Kind::Curve
                                          : Kind::TrimmingCurve,
                      line,
                      {.isRational = isRational_, .subset = subset}};
            begin(draft_->kind, arguments, vertices);
        } else if (keyword == "end") {
            end();
        } else if (!draft_) {
            warnings_.add({fileName_, line}, "skipped a '{}' that belongs to no curve or surface", keyword);
        } else if (draft_->fault.empty()) {
            readBody(keyword, arguments);
        }
    } catch (const InputError& error) {
        draft_->fault = line == draft_->line ? error.what() : fmt::format("{} (line {})", error.what(), line);
    }
    if (repeatedControls_ > limits::kRepeatedTrimControls) {
        throw InputError("{}:{}: the trims use their curves again too often; the limit is {}, so export each "
                         "curve once",
                         fileName_, line, counted(limits::kRepeatedTrimControls, "repeated control point"));
    }
}

FreeForm FreeFormReader::finish() {
    end();
    return std::move(freeForm_);
}

void FreeFormReader::readType(std::string_view arguments) {
    const std::string_view first = takeWord(arguments);
    isRational_ = isKeyword(first, "rat");
    typeName_ = toLower(isRational_ ? takeWord(arguments) : first);
}

/// Even an unreadable one is kept, or all later indices would be off by one.
void FreeFormReader::readParameterVertex(std::string_view arguments) {
    const std::vector<double> numbers = readNumbers(arguments, {fileName_, line_}, warnings_);
    const auto number = [&](size_t i, double absent) { return i < numbers.size() ? numbers[i] : absent; };
    parameterVertices_.push_back({{number(0, std::nan("")), number(1, 0), 0}, number(2, 1)});
}

std::vector<double> FreeFormReader::numbersIn(std::string_view arguments) {
    std::vector<double> numbers = readNumbers(arguments, {fileName_, line_}, warnings_);
    if (!allOf(numbers, [](double number) { return std::abs(number) < 1e30; })) {
        throw InputError("a value is not a number");
    }
    return numbers;
}

void FreeFormReader::begin(Kind kind, std::string_view arguments, const ObjVertices& vertices) {
    Patch& patch = draft_->patch;
    const int axes = kind == Kind::Surface ? 2 : 1;
    for (int axis = 0; axis < axes; ++axis) {
        (axis == 0 ? patch.u : patch.v) = basisOf(typeNamed(typeName_), degrees_, axis);
        for (dvec2* limit : {&patch.low, &patch.high}) {
            const std::vector<double> value =
                kind == Kind::TrimmingCurve ? std::vector{0.0} : numbersIn(takeWord(arguments));
            if (value.size() != 1) {
                throw InputError("it does not begin with the range of its parameters");
            }
            (*limit)[axis] = value.front();
        }
    }
    for (const std::string_view word : splitWords(arguments)) {
        readControl(word, vertices);
    }
}

/// A normal that the file gives is passed over, as the surface's own is exact.
void FreeFormReader::readControl(std::string_view word, const ObjVertices& vertices) {
    Patch& patch = draft_->patch;
    const std::vector<std::string_view> indices = split(word, '/');
    if (draft_->kind == Kind::TrimmingCurve) {
        patch.controls.push_back(
            parameterVertices_[indexInto(parameterVertices_.size(), parseNumber(indices[0]), "vp")]);
    } else {
        const size_t index = indexInto(vertices.positions.size(), parseNumber(indices[0]), "vertex");
        patch.controls.push_back({vertices.positions[index],
                                  index < vertices.weights.size() ? vertices.weights[index] : 1,
                                  static_cast<uint32_t>(index + 1)});
    }
    const ControlPoint& control = patch.controls.back();
    if (!(glm::length(control.position) < 1e31)) {
        throw InputError("control point {} has coordinates that are not numbers", indices[0]);
    }
    if (patch.isRational && !(control.weight > 1e-30 && control.weight < 1e30)) {
        throw InputError("the weight of control point {} is not above 0", indices[0]);
    }
    if (indices.size() > 1 && !indices[1].empty()) {
        const vec2 uv = vertices.uvs[indexInto(vertices.uvs.size(), parseNumber(indices[1]), "vt")];
        if (!std::isnan(uv.x)) {
            patch.textureControls.push_back({dvec3(uv, 0)});
        }
    }
}

void FreeFormReader::readBody(std::string_view keyword, std::string_view arguments) {
    Patch& patch = draft_->patch;
    if (keyword == "parm") {
        const std::string axis = toLower(takeWord(arguments));
        if (axis != "u" && axis != "v") {
            throw InputError("parm names neither u nor v");
        }
        // The specification's own example ends the line so.
        arguments.remove_suffix(arguments.ends_with(" end") ? 4 : 0);
        (axis == "u" ? patch.u : patch.v).knots = numbersIn(arguments);
    } else if (keyword == "trim") {
        patch.regions.push_back({readLoop(arguments)});
    } else {
        patch.regions.resize(std::max<size_t>(patch.regions.size(), 1));
        patch.regions.back().holes.push_back(readLoop(arguments));
    }
}

Loop FreeFormReader::readLoop(std::string_view arguments) {
    const std::vector<double> numbers = numbersIn(arguments);
    if (numbers.empty() || numbers.size() % 3 != 0) {
        throw InputError("a trimming loop needs a start, an end and a curv2 for each of its pieces");
    }
    Loop loop;
    for (size_t i = 0; i < numbers.size(); i += 3) {
        const size_t index = indexInto(trimmingCurves_.size(), numbers[i + 2], "curv2");
        const std::optional<Curve>& curve = trimmingCurves_[index];
        if (!curve) {
            throw InputError("it is trimmed by curv2 {}, which was skipped", numbers[i + 2]);
        }
        // Each use is a copy, and a few bytes can ask for another.
        repeatedControls_ += usedCurves_.insert(index).second ? 0 : curve->controls.size();
        if (repeatedControls_ > limits::kRepeatedTrimControls) {
            break;
        }
        const dvec2 range = rangeWithin(curve->basis, {numbers[i], numbers[i + 1]}, line_);
        loop.emplace_back(*curve).range = numbers[i] < numbers[i + 1] ? range : dvec2(range.y, range.x);
    }
    return loop;
}

/// Increasing. Blender writes a range of 0 to 1 for knots that define the curve on less.
dvec2 FreeFormReader::rangeWithin(const Basis& basis, const dvec2& range, uint32_t line) {
    const dvec2 domain = basis.domain();
    const dvec2 asked(glm::min(range.x, range.y), glm::max(range.x, range.y));
    const dvec2 kept = glm::clamp(asked, domain.x, domain.y);
    if (!(kept.y - kept.x > 1e-30)) {
        throw InputError("its knots define nothing from {} to {}", range.x, range.y);
    }
    if (glm::distance(asked, kept) > 1e-4 * (domain.y - domain.x)) {
        warnings_.add({fileName_, line}, "the knots define only {} to {} of the range; that part is drawn",
                      kept.x, kept.y);
    }
    return kept;
}

void FreeFormReader::keep(Draft& draft) {
    Patch& patch = draft.patch;
    const bool isSurface = draft.kind == Kind::Surface;
    checkKnots(patch.u, 'u');
    if (isSurface) {
        checkKnots(patch.v, 'v');
    }
    if (const size_t needed = patch.u.controlCount() * (isSurface ? patch.v.controlCount() : 1);
        needed != patch.controls.size()) {
        throw InputError("it has {}, and its deg and parm call for {}",
                         counted(patch.controls.size(), "control point"), needed);
    }
    if (breaksApart(patch, 0) || (isSurface && breaksApart(patch, 1))) {
        warnings_.add({fileName_, draft.line},
                      "a knot is repeated more often than the degree; the gap there is bridged");
    }
    const dvec2 alongU = rangeWithin(
        patch.u, draft.kind == Kind::TrimmingCurve ? patch.u.domain() : dvec2(patch.low.x, patch.high.x),
        draft.line);
    if (!isSurface) {
        Curve curve{std::move(patch.u), alongU, std::move(patch.controls), patch.isRational, patch.subset};
        if (draft.kind == Kind::Curve) {
            freeForm_.curves.push_back(std::move(curve));
        } else {
            trimmingCurves_.back() = std::move(curve);
        }
        return;
    }
    const dvec2 alongV = rangeWithin(patch.v, {patch.low.y, patch.high.y}, draft.line);
    patch.low = {alongU.x, alongV.x};
    patch.high = {alongU.y, alongV.y};
    if (anyOf(patch.regions,
              [&](const TrimmedRegion& region) { return liesOutside(region.outline, patch); })) {
        warnings_.add({fileName_, draft.line}, "a trim lies outside the surface's range, and keeps nothing");
    }
    if (!patch.textureControls.empty() && patch.textureControls.size() != patch.controls.size()) {
        warnings_.add({fileName_, draft.line},
                      "only some control points have a vt; uv comes from the parameters");
        patch.textureControls.clear();
    }
    freeForm_.patches.push_back(std::move(patch));
}

void FreeFormReader::end() {
    std::optional<Draft> draft = std::exchange(draft_, std::nullopt);
    if (!draft) {
        return;
    }
    if (draft->kind == Kind::TrimmingCurve) {
        trimmingCurves_.emplace_back();
    }
    try {
        if (draft->fault.empty()) {
            keep(*draft);
        }
    } catch (const InputError& error) {
        draft->fault = error.what();
    }
    if (!draft->fault.empty()) {
        constexpr std::array kNouns = {"curve", "trimming curve", "surface"};
        warnings_.addEach(
            {fileName_, draft->line},
            fmt::format("skipped a {}: {}", kNouns[static_cast<size_t>(draft->kind)], draft->fault));
    }
}

} // namespace shadelab
