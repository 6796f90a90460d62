#include "base/error.h"
#include "importer/conversion.h"

namespace shadelab::importer {
namespace {

double numberIn(const aiMetadata* data, const std::string& key, double absent) {
    int32_t whole = 0;
    float single = 0;
    return data == nullptr          ? absent
           : data->Get(key, whole)  ? whole
           : data->Get(key, single) ? single
                                    : (data->Get(key, absent), absent);
}

/// FBX names the axis that points right, up and to the front, and counts its unit in centimetres.
dmat4 transformOfFbx(const aiMetadata* data) {
    const std::array<std::string, 3> keys = {"CoordAxis", "UpAxis", "FrontAxis"};
    dmat3 axes(0);
    for (int row = 0; row < 3; ++row) {
        const int axis = glm::clamp(static_cast<int>(numberIn(data, keys[row], row)), 0, 2);
        axes[axis][row] = numberIn(data, keys[row] + "Sign", 1) < 0 ? -1 : 1;
    }
    const double centimetres = numberIn(data, "UnitScaleFactor", 1);
    return {(glm::determinant(axes) == 0 ? dmat3(1) : axes) * (centimetres > 0 ? centimetres / 100 : 0.01)};
}

} // namespace

dmat4 rootTransformOf(const Conversion& conversion) {
    const aiScene& scene = conversion.scene;
    const dmat4 transform = conversion.format == "fbx" ? transformOfFbx(scene.mMetaData)
                                                       : toMatrix(scene.mRootNode->mTransformation);
    if (!(std::abs(glm::determinant(transform)) > 0)) {
        throw InputError("its unit of length is 0");
    }
    return transform;
}

} // namespace shadelab::importer
