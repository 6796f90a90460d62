#pragma once

#include "scene/scene.h"
#include "settings/settings.h"

#include <unordered_map>

namespace shadelab {

/// Some of a scene's parts, by their numbers. `end` is one past the last.
struct PartRange {
    uint32_t begin = 0;
    uint32_t end = 0;

    bool contains(uint32_t part) const { return part >= begin && part < end; }
    bool operator==(const PartRange&) const = default;
};

/// One flag for each of a scene's parts.
using PartMask = std::vector<bool>;

/// A scene's nodes, objects and parts as one outline. Nodes with nothing to draw are left out.
class PartTree {
public:
    struct Entry {
        std::string name;
        PartRange parts;
        uint32_t depth = 0;
        uint32_t next = 0; ///< The entry that follows all those below this one.
        uint64_t triangles = 0;
    };

    explicit PartTree(const Scene& scene);

    /// Each comes before those below it.
    const std::vector<Entry>& entries() const { return entries_; }
    size_t partCount() const { return entryOfPart_.size(); }
    size_t entryOf(uint32_t part) const { return entryOfPart_[part]; }

    /// The parts at or below each entry of this name. Failing that, "#7" and "#7-9" number them, and a single
    /// word finds the groups of an OBJ that list it.
    std::vector<PartRange> find(const std::string& name) const;
    PartMask maskOf(std::span<const std::string> names) const;
    PartMask shownUnder(const PartSettings& settings) const;

    /// What find() takes for just this entry: its name, or its numbers where that is not its alone.
    std::string nameFor(size_t entry) const;
    /// The same for all the parts of a mask, in few names.
    std::vector<std::string> namesFor(const PartMask& mask) const;

private:
    using Counts = std::unordered_map<const Model*, std::vector<uint64_t>>;

    void addNode(const Node& node, uint32_t depth, Counts& counts);
    void addContent(const Node& node, uint32_t depth, Counts& counts);
    void addParts(const Node& node, uint32_t depth, const std::vector<uint64_t>& triangles);
    void addPart(const std::string& name, uint32_t depth, uint64_t triangles);
    size_t open(const std::string& name, uint32_t depth);
    void close(size_t entry);

    std::vector<Entry> entries_;
    std::vector<uint32_t> entryOfPart_;
    std::unordered_map<std::string, std::vector<uint32_t>> entriesByName_;
};

/// The triangles of each of a mesh's parts.
std::vector<uint64_t> trianglesByPart(const PolygonMesh& polygons);

/// The box round some of a scene's parts, in the world; empty if they have no vertices.
Bounds boundsOf(const Scene& scene, PartRange parts);

} // namespace shadelab
