// 3MF Consortium, "3MF Core Specification" 1.3, and its extensions for materials and for production.

#include "importer/three_mf.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "base/limits.h"
#include "base/storage/zip_path.h"
#include "image/color.h"
#include "importer/primitive.h"

#include <numeric>
#include <pugixml.hpp>
#include <sstream>
#include <zip.h>

namespace shadelab::importer {
namespace {

using Xml = pugi::xml_node;

/// Without the prefix of its namespace, which each file chooses freely.
template <typename Named>
std::string_view localName(const Named& named) {
    const std::string_view name = named.name();
    return name.substr(name.find(':') + 1);
}

Xml childOf(Xml parent, std::string_view name) {
    return parent.find_child([&](Xml child) { return localName(child) == name; });
}

template <typename Number>
std::vector<Number> numbersIn(pugi::xml_attribute attribute) {
    std::istringstream words(attribute.value());
    return {std::istream_iterator<Number>(words), {}};
}

/// From "#RRGGBB" or "#RRGGBBAA", in linear light.
vec4 colorIn(pugi::xml_attribute attribute) {
    const std::string digits = std::string(attribute.value()) + "FF";
    if (digits.size() < 9 || digits.find_first_not_of("0123456789abcdefABCDEF", 1) != std::string::npos) {
        throw InputError("'{}' is no colour", attribute.value());
    }
    const auto channel = [&](size_t i) { return std::stoi(digits.substr(1 + 2 * i, 2), nullptr, 16); };
    const vec4 stored = vec4(channel(0), channel(1), channel(2), channel(3)) / 255.0F;
    return {srgbToLinear(vec3(stored)), stored.a};
}

/// An element of a model's <resources>.
struct Resource {
    std::string part; ///< The name in the archive of the model that has it.
    Xml xml;
    std::vector<Xml> entries;

    Xml at(size_t index) const {
        if (index >= entries.size()) {
            throw InputError("the resource {} has no entry {}", xml.attribute("id").value(), index);
        }
        return entries[index];
    }
};

/// The parts of the archive, each of which is parsed once.
class Parts {
public:
    explicit Parts(std::string_view file)
        : archive_(zip_open_from_source(zip_source_buffer_create(file.data(), file.size(), 0, nullptr),
                                        ZIP_RDONLY, nullptr),
                   zip_discard) {
        if (!archive_) {
            throw InputError("it is no whole ZIP archive");
        }
    }

    std::string read(const std::string& name) const {
        zip_stat_t entry;
        if (zip_stat(archive_.get(), name.c_str() + (name.starts_with('/') ? 1 : 0), ZIP_FL_NOCASE, &entry) !=
            0) {
            throw InputError("it lacks its part '{}'", name);
        }
        return unpackEntry(archive_.get(), entry.index, entry.size, toPath(name));
    }

    Xml rootOf(const std::string& name) {
        const auto [entry, isNew] = documents_.try_emplace(name);
        if (isNew) {
            const std::string text = read(name);
            if (const pugi::xml_parse_result result = entry->second.load_buffer(text.data(), text.size());
                !result) {
                throw InputError("{}, at byte {}: {}", name, result.offset, result.description());
            }
            for (const Xml xml : childOf(entry->second.document_element(), "resources")) {
                resources_[name][xml.attribute("id").as_uint()] = {name, xml, {xml.begin(), xml.end()}};
            }
        }
        return entry->second.document_element();
    }

    const Resource& resource(const std::string& part, unsigned id) {
        rootOf(part);
        const auto found = resources_[part].find(id);
        if (found == resources_[part].end()) {
            throw InputError("it refers to the resource {}, which it lacks", id);
        }
        return found->second;
    }

private:
    std::unique_ptr<zip_t, decltype(&zip_discard)> archive_;
    std::map<std::string, pugi::xml_document> documents_;
    std::map<std::string, std::map<unsigned, Resource>> resources_;
};

/// What a triangle's corner gets from its entry in a group of properties.
struct Property {
    std::optional<size_t> material;
    std::optional<vec3> color;
    std::optional<vec2> uv;
};

class PropertyReader {
public:
    PropertyReader(Parts& parts, gltf::Package& package) : parts_(parts), package_(package) {}

    Property read(const Resource& group, size_t index) {
        const std::string_view kind = localName(group.xml);
        if (kind == "basematerials") {
            return {materialFor(group.at(index), [&] { return describeBase(group.at(index)); })};
        }
        if (kind == "colorgroup") {
            return {materialFor(group.xml, [] { return describe("colors", vec3(1)); }),
                    colorIn(group.at(index).attribute("color"))};
        }
        if (kind == "texture2dgroup") {
            const Resource& texture = parts_.resource(group.part, group.xml.attribute("texid").as_uint());
            const Xml entry = group.at(index);
            return {.material = materialFor(texture.xml, [&] { return describeTexture(texture.xml); }),
                    .uv = vec2(entry.attribute("u").as_float(), 1 - entry.attribute("v").as_float())};
        }
        return kind == "multiproperties" ? readTopLayer(group, index) : Property();
    }

private:
    Property readTopLayer(const Resource& layers, size_t index) {
        const std::vector<unsigned> groups = numbersIn<unsigned>(layers.xml.attribute("pids"));
        std::vector<size_t> indices = numbersIn<size_t>(layers.at(index).attribute("pindices"));
        indices.resize(groups.size());
        const Resource* top = groups.empty() ? nullptr : &parts_.resource(layers.part, groups.back());
        return top != nullptr && localName(top->xml) != "multiproperties" ? read(*top, indices.back())
                                                                          : Property();
    }

    size_t materialFor(Xml owner, const std::function<Json()>& make) {
        const auto [entry, isNew] = materials_.try_emplace(owner);
        return entry->second = isNew ? package_.add("materials", make()) : entry->second;
    }

    static Json describe(std::string_view name, const vec3& color) {
        return {{"name", name},
                {"extras", {{"values", {{"Kd", gltf::toJson(color)}}}, {"maps", Json::object()}}}};
    }

    static Json describeBase(Xml base) {
        const vec4 color = colorIn(base.attribute("displaycolor"));
        Json material = describe(base.attribute("name").as_string("material"), color);
        if (color.a > 0 && color.a < 1) {
            material["extras"]["values"]["d"] = color.a;
        }
        return material;
    }

    Json describeTexture(Xml texture) {
        const std::string path = texture.attribute("path").value();
        const std::string name = path.substr(path.rfind('/') + 1);
        const auto wrapOf = [&](const char* axis) {
            const std::string_view style = texture.attribute(axis).as_string("wrap");
            return style == "wrap" ? "repeat" : style == "mirror" ? "mirror" : "clamp";
        };
        Json material = describe(name, vec3(1));
        material["extras"]["maps"]["base-color-map"] = {{"file", name},
                                                        {"image", package_.addImage(name, parts_.read(path))},
                                                        {"wrapU", wrapOf("tilestyleu")},
                                                        {"wrapV", wrapOf("tilestylev")}};
        return material;
    }

    Parts& parts_;
    gltf::Package& package_;
    std::map<Xml, size_t> materials_;
};

/// The corners of the triangles that share a material.
class Corners {
public:
    void add(const vec3& position, const Property& property) {
        append(columns_[0], position);
        if (property.color) {
            append(columns_[1], *property.color);
        }
        if (property.uv) {
            append(columns_[2], *property.uv);
        }
    }

    Json toPrimitive(gltf::Package& package) && {
        std::vector<uint32_t> indices(columns_[0].numbers.size() / 3);
        std::iota(indices.begin(), indices.end(), 0);
        std::erase_if(columns_, [](const Column& column) { return column.numbers.empty(); });
        return primitiveOf(columns_, std::move(indices), 3, package);
    }

private:
    static void append(Column& column, const auto& value) {
        column.numbers.insert(column.numbers.end(), &value.x, &value.x + column.width);
    }

    std::vector<Column> columns_ = {{"POSITION", 3}, {"COLOR_0", 3}, {"TEXCOORD_0", 2}};
};

class ModelReader {
public:
    explicit ModelReader(std::string_view file) : parts_(file) {}

    /// 3MF has +Z up, and millimetres unless it names another unit.
    gltf::Package read() && {
        constexpr std::pair<std::string_view, double> kMetres[] = {
            {"micron", 1e-6}, {"centimeter", 0.01}, {"inch", 0.0254}, {"foot", 0.3048}, {"meter", 1}};
        const Xml link = parts_.rootOf("_rels/.rels").find_child([](Xml some) {
            return std::string_view(some.attribute("Type").value()).ends_with("/3dmodel");
        });
        const std::string part = link.attribute("Target").as_string("/3D/3dmodel.model");
        const Xml model = parts_.rootOf(part);
        const double unit =
            lookUp(kMetres, std::string_view(model.attribute("unit").value())).value_or(0.001);
        Json root = {{"matrix", gltf::toJson(dmat4(dmat3(1, 0, 0, 0, 0, -1, 0, 1, 0) * unit))}};
        for (const Xml item : childOf(model, "build")) {
            root["children"].push_back(addNode(part, item, 0));
        }
        package_.add("scenes", {{"nodes", Json::array({package_.add("nodes", std::move(root))})}});
        return std::move(package_);
    }

private:
    /// `use` is an item of the build or a component, in the model `part`.
    size_t addNode(const std::string& part, Xml use, int depth) {
        if (depth > limits::kSceneDepth) {
            throw InputError("its objects nest too deeply; the limit is a depth of {}", limits::kSceneDepth);
        }
        const pugi::xml_attribute path =
            use.find_attribute([](pugi::xml_attribute some) { return localName(some) == "path"; });
        const Resource& object =
            parts_.resource(path.as_string(part.c_str()), use.attribute("objectid").as_uint());
        const std::string numbered = fmt::format("object {}", object.xml.attribute("id").value());
        Json node = {{"name", object.xml.attribute("name").as_string(numbered.c_str())}};
        if (const std::vector<double> m = numbersIn<double>(use.attribute("transform")); m.size() == 12) {
            node["matrix"] = {m[0], m[1], m[2], 0, m[3], m[4],  m[5],  0,
                              m[6], m[7], m[8], 0, m[9], m[10], m[11], 1};
        }
        if (!childOf(childOf(object.xml, "mesh"), "triangles").first_child().empty()) {
            const auto [entry, isNew] = meshes_.try_emplace(&object);
            node["mesh"] = entry->second = isNew ? addMesh(object) : entry->second;
        }
        for (const Xml component : childOf(object.xml, "components")) {
            node["children"].push_back(addNode(object.part, component, depth + 1));
        }
        return package_.add("nodes", std::move(node));
    }

    /// Those of its corners, which all have one material.
    std::array<Property, 3> propertiesOf(Xml triangle, const Resource& object) {
        const pugi::xml_attribute ofObject = object.xml.attribute("pid");
        const pugi::xml_attribute first = triangle.attribute("p1");
        if (ofObject.empty() && (first.empty() || triangle.attribute("pid").empty())) {
            return {};
        }
        const Resource& group = parts_.resource(
            object.part,
            first.empty() ? ofObject.as_uint() : triangle.attribute("pid").as_uint(ofObject.as_uint()));
        const unsigned index = first.as_uint(object.xml.attribute("pindex").as_uint());
        return {properties_.read(group, index),
                properties_.read(group, triangle.attribute("p2").as_uint(index)),
                properties_.read(group, triangle.attribute("p3").as_uint(index))};
    }

    size_t addMesh(const Resource& object) {
        const Xml mesh = childOf(object.xml, "mesh");
        std::vector<vec3> positions;
        for (const Xml vertex : childOf(mesh, "vertices")) {
            positions.emplace_back(vertex.attribute("x").as_float(), vertex.attribute("y").as_float(),
                                   vertex.attribute("z").as_float());
        }
        std::map<std::optional<size_t>, Corners> byMaterial;
        for (const Xml triangle : childOf(mesh, "triangles")) {
            const std::array<Property, 3> properties = propertiesOf(triangle, object);
            for (size_t k = 0; k < 3; ++k) {
                const unsigned vertex = triangle.attribute(std::array{"v1", "v2", "v3"}[k]).as_uint();
                if (vertex >= positions.size()) {
                    throw InputError("a triangle names vertex {}, and there are {}", vertex,
                                     positions.size());
                }
                byMaterial[properties[0].material].add(positions[vertex], properties[k]);
            }
        }
        Json json;
        for (auto& [material, corners] : byMaterial) {
            json["primitives"].push_back(std::move(corners).toPrimitive(package_));
            if (material) {
                json["primitives"].back()["material"] = *material;
            }
        }
        return package_.add("meshes", std::move(json));
    }

    Parts parts_;
    gltf::Package package_;
    PropertyReader properties_{parts_, package_};
    std::map<const Resource*, size_t> meshes_;
};

} // namespace

gltf::Package convert3mf(std::string_view file) {
    return ModelReader(file).read();
}

} // namespace shadelab::importer
