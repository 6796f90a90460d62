#pragma once

#include "base/warnings.h"
#include "geometry/spline/free_form.h"

#include <optional>
#include <set>
#include <string>

namespace shadelab {

/// True for the statements that FreeFormReader takes.
bool isFreeFormKeyword(std::string_view keyword);

/// The vertices of an OBJ file, as far as it has been read.
struct ObjVertices {
    std::span<const dvec3> positions;
    std::span<const double> weights; ///< Those past its end are 1.
    std::span<const vec2> uvs;
};

/// Reads OBJ's curves and surfaces, one statement after another. An element that is malformed, or of a type
/// that is not supported, is skipped with a warning.
class FreeFormReader {
public:
    FreeFormReader(std::string fileName, Warnings& warnings)
        : fileName_(std::move(fileName)), warnings_(warnings) {}

    /// Throws InputError if the file asks for too much.
    void read(std::string_view statement, uint32_t line, const ObjVertices& vertices, uint32_t subset);
    FreeForm finish();

private:
    enum class Kind { Curve, TrimmingCurve, Surface };

    /// What lies between "curv", "curv2" or "surf" and "end". It is read into a patch, whatever it is.
    struct Draft {
        Kind kind;
        uint32_t line;
        Patch patch;
        std::string fault;
    };

    void readType(std::string_view arguments);
    void readParameterVertex(std::string_view arguments);
    void begin(Kind kind, std::string_view arguments, const ObjVertices& vertices);
    void readControl(std::string_view word, const ObjVertices& vertices);
    void readBody(std::string_view keyword, std::string_view arguments);
    Loop readLoop(std::string_view arguments);
    std::vector<double> numbersIn(std::string_view arguments);
    dvec2 rangeWithin(const Basis& basis, const dvec2& range, uint32_t line);
    void keep(Draft& draft);
    void end();

    std::string fileName_;
    Warnings& warnings_;
    uint32_t line_ = 0;
    std::string typeName_;
    bool isRational_ = false;
    std::vector<double> degrees_;
    std::vector<ControlPoint> parameterVertices_;
    std::vector<std::optional<Curve>> trimmingCurves_; ///< One that was skipped keeps its number.
    std::set<size_t> usedCurves_;
    uint64_t repeatedControls_ = 0; ///< Of the trimming curves that loops have used again.
    std::optional<Draft> draft_;
    FreeForm freeForm_;
};

} // namespace shadelab
