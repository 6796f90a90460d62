#pragma once

#include "geometry/solid/membership.h"
#include "geometry/solid/polyhedron.h"

#include <array>

namespace shadelab {

/// Finds what is left of one primitive's facets on the surface of a solid. It tests each against one
/// neighbour after another, and stops as soon as a piece is known to be buried or to have nothing behind it.
class FacetCutter {
public:
    /// `outside` is the solid's, with nothing set. `neighbours` are the primitives whose boxes meet the
    /// owner's, in the order to try them. What is nearer than `slack` to a plane lies in it.
    FacetCutter(std::span<const Polyhedron> primitives, const Membership& outside, uint32_t owner,
                std::span<const uint32_t> neighbours, double slack);

    /// Appends the pieces that are left, and returns the steps that it took. It gives up beyond `mostSteps`.
    uint64_t cut(size_t facet, uint64_t mostSteps, std::vector<Facet>& kept);

private:
    using State = Membership::State;
    /// Just before a piece, and just behind it.
    using States = std::array<State, 2>;
    using Primitives = std::span<const uint32_t>;

    void resolve(const Facet& piece, Primitives others);
    bool classifyWithoutCutting(const Facet& piece, const Bounds& box, uint32_t other);
    Primitives withoutDistant(const Bounds& box, Primitives others, std::vector<uint32_t>& storage);
    std::vector<Facet> splittersOf(uint32_t other, const Facet& piece, const Bounds& box);
    void split(const Facet& piece, std::span<const Facet* const> splitters, uint32_t other, Primitives rest);
    bool classifyByCenter(const Facet& piece, uint32_t other);
    bool straddles(const Facet& piece, const dvec4& plane) const;
    bool crosses(const Facet& splitter, const Facet& piece);
    bool needs(uint32_t other) const;
    bool isDropped() const;
    void keep(Facet piece);

    void setState(uint32_t other, const States& states);
    void assign(uint32_t other, const States& states);
    void undoStatesSince(size_t count);

    std::span<const Polyhedron> primitives_;
    uint32_t owner_;
    Primitives neighbours_;
    double slack_;
    std::array<Membership, 2> sides_;
    std::vector<std::pair<uint32_t, States>> earlierStates_; ///< What setState() replaced.
    std::vector<Facet>* kept_ = nullptr;
    uint64_t steps_ = 0;
    uint64_t mostSteps_ = 0;
};

} // namespace shadelab
