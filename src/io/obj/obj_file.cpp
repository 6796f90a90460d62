#include "base/error.h"
#include "base/text.h"
#include "geometry/polygons/renumbering.h"
#include "io/file_kind.h"
#include "io/obj/materials.h"
#include "io/obj/mtl/material_maps.h"
#include "io/obj/obj_text.h"
#include "io/obj/udim.h"
#include "io/readers.h"

#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

namespace shadelab {
namespace {

RawObj parse(ObjText& text, const std::string& fileName, LoadContext& context) {
    ObjAssembler assembler(fileName, context.warnings);
    const uint64_t size = text.bytesLeft();
    assembler.reserveFor(size);
    const auto cut = [&](tbb::flow_control& flow) {
        if (text.bytesLeft() == 0) {
            flow.stop();
        }
        context.progress.report("Reading geometry",
                                1 - static_cast<double>(text.bytesLeft()) / static_cast<double>(size));
        return text.take();
    };
    using tbb::filter_mode;
    tbb::parallel_pipeline(
        2 * static_cast<size_t>(tbb::this_task_arena::max_concurrency()),
        tbb::make_filter<void, std::string>(filter_mode::serial_in_order, cut) &
            tbb::make_filter<std::string, ObjChunk>(
                filter_mode::parallel,
                [&](const std::string& chunk) { return parseObjChunk(chunk, fileName); }) &
            tbb::make_filter<ObjChunk, void>(filter_mode::serial_in_order,
                                             [&](const ObjChunk& chunk) { assembler.append(chunk); }));
    return assembler.finish();
}

RawObj readRawObj(const fs::path& path, LoadContext& context) {
    const std::string name = toString(path);
    ObjText text(path, context);
    if (trim(text.ahead()).empty() && text.ahead().size() == text.bytesLeft()) {
        throw InputError("{}: the file is empty; export or download it again", name);
    }
    if (const auto description = describeForeignFile(text.ahead())) {
        throw InputError("{}: this is {}", name, *description);
    }
    if (lowerExtension(path) == ".mtl") {
        throw InputError("{}: this is a material library; open the OBJ that uses it", name);
    }
    const std::string header(text.ahead().substr(0, 512));
    RawObj obj = parse(text, name, context);
    obj.header = header;
    obj.firstVertexNumber = 1;
    obj.isWhole = obj.freeForm.empty();
    return obj;
}

/// The subsets that some element is in, in the order of their first use.
std::vector<uint32_t> usedSubsets(const PolygonMesh& mesh, const FreeForm& freeForm) {
    Renumbering subsets(mesh.subsets.size());
    const auto note = [&](const auto& element) { subsets.use(element.subset); };
    for (const ElementList* elements : {&mesh.faces, &mesh.lines, &mesh.points}) {
        std::for_each(elements->begin(), elements->end(), note);
    }
    forEachElement(freeForm, note);
    return subsets.used();
}

/// Renumbers the subsets' materials or parts to count only those of `subsets`, in that order, and returns
/// those.
template <typename Item>
std::vector<Item> keepUsed(const std::vector<Item>& items, uint32_t Subset::*member,
                           const std::vector<uint32_t>& subsets, PolygonMesh& mesh) {
    Renumbering numbers(items.size());
    for (const uint32_t subset : subsets) {
        uint32_t& index = mesh.subsets[subset].*member;
        index = numbers.use(index);
    }
    return numbers.usedOf(items);
}

[[noreturn]] void failAsEmpty(const fs::path& path, const LoadContext& context) {
    const std::vector<std::string> warnings = context.warnings.lines();
    throw InputError("{}: there is no geometry to draw{}; check that it is a whole Wavefront OBJ",
                     toString(path), warnings.empty() ? "" : fmt::format(" ({})", warnings.back()));
}

} // namespace

Node readObj(const fs::path& path, LoadContext& context) {
    RawObj obj = readRawObj(path, context);
    context.progress.report("Checking geometry", 1);
    PolygonMesh mesh = repairGeometry(obj, toString(path), context.warnings);
    if (mesh.positions.empty() && obj.freeForm.empty()) {
        failAsEmpty(path, context);
    }
    const Material fallback = fallbackMaterial(mesh);
    std::vector<uint32_t> subsets = usedSubsets(mesh, obj.freeForm);
    const std::vector<NameUse> names = keepUsed(obj.materials, &Subset::material, subsets, mesh);
    std::sort(subsets.begin(), subsets.end()); // They were numbered in the file's order.
    mesh.parts = keepUsed(mesh.parts, &Subset::part, subsets, mesh);
    std::vector<MaterialDraft> drafts = findMaterials(path, obj, names, fallback, context);
    splitUdimTiles(mesh, drafts, path.parent_path(), context);
    std::vector<Material> materials = finishMaterials(std::move(drafts), path.parent_path(), context);
    if (obj.freeForm.empty()) {
        return {.model = std::make_shared<const Model>(std::move(mesh), std::move(materials))};
    }
    context.progress.report("Tessellating", 1);
    auto model = std::make_shared<const Model>(FreeFormSource{path, std::move(mesh), std::move(obj.freeForm)},
                                               kDefaultTessellation, std::move(materials));
    if (model->polygons().corners.empty()) {
        failAsEmpty(path, context);
    }
    return {.model = std::move(model)};
}

} // namespace shadelab
