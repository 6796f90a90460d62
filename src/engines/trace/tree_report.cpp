#include "engines/trace/tree_report.h"

#include "base/parallel.h"
#include "engines/trace/world/own_tree.h"

#include <algorithm>
#include <map>

namespace shadelab::trace {
namespace {

void addLevels(const SpatialTree& tree, int depth, TreeReport& report) {
    constexpr size_t kMostCells = 20'000;
    std::vector<Cell> level = {tree.root()};
    for (int reached = 0; reached <= depth && !level.empty(); ++reached) {
        if (report.cells + level.size() > kMostCells) {
            report.isCutShort = true;
            return;
        }
        report.cells += level.size();
        std::vector<Edge>& edges = report.levels.emplace_back();
        std::vector<Cell> next;
        for (const Cell& cell : level) {
            for (const std::vector<dvec3>& face : cell.faces()) {
                for (size_t i = 0; i < face.size(); ++i) {
                    // The face on the other side has the same edge, the other way round.
                    const Edge edge = {face[i], face[(i + 1) % face.size()]};
                    if (glm::dot(edge[1] - edge[0], dvec3(0.31, 0.57, 0.76)) > 0) {
                        edges.push_back(edge);
                    }
                }
            }
            tree.forEachChild(cell, [&](const Cell& child) {
                if (!child.isBare && next.size() <= kMostCells) {
                    next.push_back(child);
                }
            });
        }
        level = std::move(next);
    }
}

/// Of the cells that a ray entered, the deepest down to `depth`.
std::vector<Cell> cellsEntered(const SpatialTree& tree, const std::vector<uint32_t>& ids, int depth) {
    std::map<uint32_t, size_t> turns;
    for (const uint32_t id : ids) {
        turns.emplace(id, turns.size());
    }
    std::map<size_t, Cell> byTurn;
    std::vector<Cell> level(ids.empty() ? 0 : 1, tree.root());
    for (int reached = 0; !level.empty(); ++reached) {
        std::vector<Cell> next;
        for (const Cell& cell : level) {
            const size_t before = next.size();
            tree.forEachChild(cell, [&](const Cell& child) {
                if (reached < depth && turns.contains(child.id)) {
                    next.push_back(child);
                }
            });
            if (next.size() == before) {
                byTurn.emplace(turns.at(cell.id), cell);
            }
        }
        level = std::move(next);
    }
    std::vector<Cell> cells(byTurn.size());
    std::transform(byTurn.begin(), byTurn.end(), cells.begin(),
                   [](const auto& entry) { return entry.second; });
    return cells;
}

std::vector<float> countTests(const Context& context, ivec2 size, Progress& progress) {
    std::vector<float> tests(static_cast<size_t>(size.x) * size.y);
    parallelFor(size.y, 1, [&](int y) {
        progress.report("Counting tests", static_cast<double>(y) / size.y);
        for (int x = 0; x < size.x; ++x) {
            SearchCounts counts;
            context.world.intersect(context.rayThrough({x, y}), RayPurpose::Sight, &counts);
            tests[static_cast<size_t>(y) * size.x + x] = static_cast<float>(counts.tests);
        }
    });
    return tests;
}

} // namespace

TreeReport reportOnTree(const Context& context, const RayQuery& query, const std::optional<PixelRays>& rays,
                        Progress& progress) {
    const OwnTree& tree = *context.world.ownTree();
    TreeReport report{.bytes = tree.figures().bytes, .size = context.settings.output.size};
    if (query.treeDepth > 0) {
        addLevels(tree.cells(), query.treeDepth, report);
    }
    if (rays) {
        SearchCounts counts;
        std::vector<uint32_t> ids;
        tree.nearest({rays->shown.front().from, rays->shown.front().direction}, &counts, &ids);
        report.testsOfRay = counts.tests;
        report.visited =
            query.treeDepth > 0 ? cellsEntered(tree.cells(), ids, query.treeDepth) : std::vector<Cell>();
    }
    if (query.countsTests) {
        report.testsByPixel = countTests(context, report.size, progress);
    }
    return report;
}

} // namespace shadelab::trace
