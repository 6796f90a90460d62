#include "scene/edits/part_tree.h"

#include "base/text.h"
#include "base/unicode.h"
#include "geometry/polygons/triangulate.h"

#include <algorithm>
#include <fmt/format.h>

namespace shadelab {
namespace {

const std::string& objectOf(const MeshPart& part) {
    return part.parent.empty() ? part.name : part.parent;
}

std::optional<PartRange> parseNumbered(std::string_view name, size_t count) {
    if (!name.starts_with('#')) {
        return std::nullopt;
    }
    const std::vector<std::string_view> ends = split(name.substr(1), '-');
    const double first = parseNumber(ends.front()).value_or(-1);
    const double last = parseNumber(ends.back()).value_or(-1);
    if (ends.size() > 2 || first < 0 || last < first || last >= static_cast<double>(count)) {
        return std::nullopt;
    }
    return PartRange{static_cast<uint32_t>(first), static_cast<uint32_t>(last) + 1};
}

} // namespace

PartTree::PartTree(const Scene& scene) {
    // The root bears the file's name, which a part often has too, and must not stand for all of them.
    Counts counts;
    addContent(scene.root(), 0, counts);
    for (uint32_t i = 0; i < entries_.size(); ++i) {
        entriesByName_[entries_[i].name].push_back(i);
    }
}

void PartTree::addNode(const Node& node, uint32_t depth, Counts& counts) {
    const bool isOnePart = node.model && node.children.empty() && node.model->polygons().parts.size() == 1 &&
                           node.model->polygons().parts[0].name.empty();
    if (isOnePart || (node.name.empty() && !node.model && node.children.size() == 1)) {
        addContent(node, depth, counts);
        return;
    }
    const size_t entry = open(node.name, depth);
    addContent(node, depth + 1, counts);
    close(entry);
}

void PartTree::addContent(const Node& node, uint32_t depth, Counts& counts) {
    if (node.model) {
        std::vector<uint64_t>& triangles = counts[node.model.get()];
        if (triangles.empty()) {
            triangles = trianglesByPart(node.model->polygons());
        }
        addParts(node, depth, triangles);
    }
    for (const Node& child : node.children) {
        addNode(child, depth, counts);
    }
}

void PartTree::addParts(const Node& node, uint32_t depth, const std::vector<uint64_t>& triangles) {
    const std::vector<MeshPart>& parts = node.model->polygons().parts;
    for (size_t first = 0, end = 0; first < parts.size(); first = end) {
        const std::string& object = objectOf(parts[first]);
        while (end < parts.size() && objectOf(parts[end]) == object) {
            ++end;
        }
        const bool hasGroups = !parts[first].parent.empty() || !parts[end - 1].parent.empty();
        const size_t entry = hasGroups ? open(object, depth) : 0;
        for (size_t i = first; i < end; ++i) {
            addPart(parts[i].name.empty() ? node.name : parts[i].name, depth + (hasGroups ? 1 : 0),
                    triangles[i]);
        }
        if (hasGroups) {
            close(entry);
        }
    }
}

void PartTree::addPart(const std::string& name, uint32_t depth, uint64_t triangles) {
    const size_t entry = open(name, depth);
    entries_[entry].triangles = triangles;
    entryOfPart_.push_back(static_cast<uint32_t>(entry));
    close(entry);
}

size_t PartTree::open(const std::string& name, uint32_t depth) {
    entries_.push_back({.name = name, .parts = {static_cast<uint32_t>(partCount())}, .depth = depth});
    return entries_.size() - 1;
}

void PartTree::close(size_t entry) {
    Entry& closed = entries_[entry];
    closed.parts.end = static_cast<uint32_t>(partCount());
    closed.next = static_cast<uint32_t>(entries_.size());
    for (size_t child = entry + 1; child < closed.next; child = entries_[child].next) {
        closed.triangles += entries_[child].triangles;
    }
    if (closed.parts.begin == closed.parts.end) {
        entries_.resize(entry);
    }
}

std::vector<PartRange> PartTree::find(const std::string& name) const {
    std::vector<PartRange> ranges;
    if (const auto named = entriesByName_.find(name); named != entriesByName_.end()) {
        for (const uint32_t entry : named->second) {
            ranges.push_back(entries_[entry].parts);
        }
        return ranges;
    }
    if (const std::optional<PartRange> numbered = parseNumbered(name, partCount())) {
        return {*numbered};
    }
    for (const uint32_t entry : entryOfPart_) {
        const std::vector<std::string_view> words = splitWords(entries_[entry].name);
        if (std::find(words.begin(), words.end(), name) != words.end()) {
            ranges.push_back(entries_[entry].parts);
        }
    }
    return ranges;
}

PartMask PartTree::maskOf(std::span<const std::string> names) const {
    PartMask mask(partCount());
    for (const std::string& name : names) {
        for (const PartRange& range : find(name)) {
            std::fill(mask.begin() + range.begin, mask.begin() + range.end, true);
        }
    }
    return mask;
}

PartMask PartTree::shownUnder(const PartSettings& settings) const {
    PartMask shown = settings.only.empty() ? PartMask(partCount(), true) : maskOf(settings.only);
    const PartMask hidden = maskOf(settings.hidden);
    for (size_t part = 0; part < shown.size(); ++part) {
        shown[part] = shown[part] && !hidden[part];
    }
    return shown;
}

std::string PartTree::nameFor(size_t entry) const {
    const std::string& name = entries_[entry].name;
    const PartRange parts = entries_[entry].parts;
    const std::vector<uint32_t>& namesakes = entriesByName_.at(name);
    const bool isPlain =
        !name.empty() && toLower(trim(name)) != "none" && !name.starts_with("--") && toUtf8(name) == name;
    if (isPlain && namesakes.front() >= entry && namesakes.back() < entries_[entry].next) {
        return name;
    }
    return parts.end - parts.begin == 1 ? fmt::format("#{}", parts.begin)
                                        : fmt::format("#{}-{}", parts.begin, parts.end - 1);
}

std::vector<std::string> PartTree::namesFor(const PartMask& mask) const {
    std::vector<std::string> names;
    for (size_t entry = 0; entry < entries_.size();) {
        const PartRange parts = entries_[entry].parts;
        const bool isWhole = std::find(mask.begin() + parts.begin, mask.begin() + parts.end, false) ==
                             mask.begin() + parts.end;
        if (isWhole) {
            names.push_back(nameFor(entry));
        }
        entry = isWhole ? entries_[entry].next : entry + 1;
    }
    return names;
}

std::vector<uint64_t> trianglesByPart(const PolygonMesh& polygons) {
    std::vector<uint64_t> triangles(polygons.parts.size());
    for (const Element& face : polygons.faces) {
        triangles[polygons.subsets[face.subset].part] += triangleCount(face);
    }
    return triangles;
}

Bounds boundsOf(const Scene& scene, PartRange parts) {
    Bounds bounds;
    for (const InstanceGroup& group : scene.groups()) {
        const PolygonMesh& mesh = group.model->polygons();
        for (const Instance& instance : group.instances) {
            if (group.isGuide || instance.firstPart >= parts.end ||
                instance.firstPart + mesh.parts.size() <= parts.begin) {
                continue;
            }
            const dmat4 toWorld = instance.toWorld * mesh.space.toOuterMatrix();
            for (const ElementList* elements : {&mesh.faces, &mesh.lines, &mesh.points}) {
                for (const Element& element : *elements) {
                    if (!parts.contains(instance.firstPart + mesh.subsets[element.subset].part)) {
                        continue;
                    }
                    for (const Corner& corner : mesh.cornersOf(element)) {
                        bounds.add(transformPoint(toWorld, mesh.positions[corner.position]));
                    }
                }
            }
        }
    }
    return bounds;
}

} // namespace shadelab
