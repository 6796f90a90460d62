#include "draw/equation/tex_symbols.h"

#include "base/algorithm.h"
#include "base/text.h"

#include <cctype>

namespace shadelab {
namespace {

struct SymbolGroup {
    MathClass kind;
    Typeface typeface;
    std::string_view pairs; ///< Each token, and then its sign.
};

constexpr SymbolGroup kSymbolGroups[] = {
    {MathClass::Ordinary, Typeface::MathItalic,
     R"(\alpha α \beta β \gamma γ \delta δ \epsilon ϵ \varepsilon ε \zeta ζ \eta η \theta θ \iota ι \kappa κ
        \lambda λ \mu μ \nu ν \xi ξ \pi π \rho ρ \sigma σ \tau τ \upsilon υ \phi ϕ \varphi φ \chi χ \psi ψ \omega ω)"},
    {MathClass::Ordinary, Typeface::Math,
     R"(\Gamma Γ \Delta Δ \Theta Θ \Lambda Λ \Xi Ξ \Pi Π \Sigma Σ \Phi Φ \Psi Ψ \Omega Ω \infty ∞ \partial ∂
        \nabla ∇ \ell ℓ \top ⊤ \ldots … \dots … \cdots ⋯ \prime ′ \| ∥ \vert | \Vert ∥
        \angle ∠ \forall ∀ \exists ∃ \vdots ⋮ \% % \# # \& & \_ _ \emptyset ∅)"},
    {MathClass::Operator, Typeface::MathLarge, R"(\sum ∑ \prod ∏ \int ∫ \iint ∬ \oint ∮)"},
    {MathClass::Binary, Typeface::Math,
     R"(+ + - − * ∗ \cdot ⋅ \times × \pm ± \div ÷ \cap ∩ \cup ∪ \setminus ∖ \wedge ∧ \vee ∨ \otimes ⊗ \odot ⊙ \circ ∘)"},
    {MathClass::Relation, Typeface::Math,
     R"(= = < < > > : : \le ≤ \leq ≤ \ge ≥ \geq ≥ \ne ≠ \neq ≠ \approx ≈ \sim ∼
        \propto ∝ \equiv ≡ \in ∈ \perp ⊥ \mid | \parallel ∥ \subset ⊂
        \to → \rightarrow → \gets ← \leftarrow ← \Rightarrow ⇒ \iff ⇔ \mapsto ↦ \ll ≪ \gg ≫)"},
    {MathClass::Opening, Typeface::Math,
     R"tex(( ( [ [ \{ { \lfloor ⌊ \lceil ⌈ \langle ⟨ \lvert | \lVert ∥)tex"},
    {MathClass::Closing, Typeface::Math,
     R"tex() ) ] ] \} } \rfloor ⌋ \rceil ⌉ \rangle ⟩ \rvert | \rVert ∥ ! !)tex"},
    {MathClass::Punctuation, Typeface::Math, ", , ; ;"},
};

constexpr std::string_view kFunctionNames[] = {"sin", "cos", "tan", "arcsin", "arccos", "arctan", "exp",
                                               "log", "ln",  "min", "max",    "det",    "lim"};

} // namespace

std::optional<TexSymbol> texSymbol(std::string_view token) {
    for (const SymbolGroup& group : kSymbolGroups) {
        for (std::string_view rest = group.pairs; !rest.empty();) {
            const bool matches = takeWord(rest) == token;
            if (const std::string_view sign = takeWord(rest); matches) {
                return TexSymbol{std::string(sign), group.kind, group.typeface};
            }
        }
    }
    if (token.starts_with('\\')) {
        const std::string_view name = token.substr(1);
        return contains(kFunctionNames, name)
                   ? std::optional(TexSymbol{std::string(name), MathClass::Operator})
                   : std::nullopt;
    }
    const bool isLetter = token.size() == 1 && std::isalpha(static_cast<unsigned char>(token[0])) != 0;
    return TexSymbol{std::string(token), MathClass::Ordinary,
                     isLetter ? Typeface::MathItalic : Typeface::Math};
}

std::vector<std::string_view> texSymbolCommands() {
    std::vector<std::string_view> commands;
    for (const SymbolGroup& group : kSymbolGroups) {
        const std::vector<std::string_view> words = splitWords(group.pairs);
        std::copy_if(words.begin(), words.end(), std::back_inserter(commands),
                     [](std::string_view word) { return word.starts_with('\\'); });
    }
    return commands;
}

float spaceBetween(MathClass left, MathClass right, bool isInScript) {
    const auto isEither = [&](MathClass kind) { return left == kind || right == kind; };
    if (isInScript || left == MathClass::Opening || right == MathClass::Closing ||
        right == MathClass::Punctuation) {
        return 0;
    }
    if (isEither(MathClass::Relation)) {
        return left == right ? 0 : 5.0F / 18;
    }
    if (isEither(MathClass::Binary)) {
        return 4.0F / 18;
    }
    const bool isThin =
        left == MathClass::Punctuation || (isEither(MathClass::Operator) && right != MathClass::Opening);
    return isThin ? 3.0F / 18 : 0;
}

} // namespace shadelab
