#include "base/algorithm.h"
#include "importer/conversion.h"

#include <regex>
#include <zip.h>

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

/// The start of the XML in a 3MF, which is a ZIP archive.
std::string headOfModelIn(std::string_view file) {
    zip_source_t* source = zip_source_buffer_create(file.data(), file.size(), 0, nullptr);
    const std::unique_ptr<zip_t, decltype(&zip_discard)> archive(
        zip_open_from_source(source, ZIP_RDONLY, nullptr), zip_discard);
    for (zip_int64_t i = 0; archive && i < zip_get_num_entries(archive.get(), 0); ++i) {
        if (std::string_view(zip_get_name(archive.get(), i, 0)).ends_with(".model")) {
            const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> entry(
                zip_fopen_index(archive.get(), i, 0), zip_fclose);
            std::string head(4096, ' ');
            zip_fread(entry.get(), head.data(), head.size());
            return head;
        }
    }
    return "";
}

/// 3MF has +Z up, and millimetres unless it names another unit.
dmat4 transformOf3mf(std::string_view file) {
    constexpr std::pair<std::string_view, double> kMetres[] = {
        {"micron", 1e-6}, {"centimeter", 0.01}, {"inch", 0.0254}, {"foot", 0.3048}, {"meter", 1}};
    const std::string head = headOfModelIn(file);
    std::smatch unit;
    std::regex_search(head, unit, std::regex(R"(\sunit\s*=\s*["'](\w+))"));
    return {dmat3(1, 0, 0, 0, 0, -1, 0, 1, 0) * lookUp(kMetres, unit.str(1)).value_or(0.001)};
}

} // namespace

std::optional<dmat4> rootTransformOf(const aiScene& scene, std::string_view format, std::string_view file) {
    if (format == "fbx") {
        return transformOfFbx(scene.mMetaData);
    }
    return format == "3mf" ? std::optional(transformOf3mf(file)) : std::nullopt;
}

} // namespace shadelab::importer
