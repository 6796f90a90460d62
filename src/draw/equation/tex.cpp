#include "draw/equation/tex.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "base/text.h"
#include "base/unicode.h"
#include "draw/equation/tex_symbols.h"

#include <cctype>

namespace shadelab {
namespace {

constexpr size_t kLongestTex = 4000;
constexpr int kDeepestTex = 40;
constexpr float kSmallSize = 0.78F; ///< Scripts are smaller still.

constexpr std::string_view kListEnds[] = {"", "}", "&", R"(\\)", R"(\right)", R"(\end)"};
constexpr std::pair<std::string_view, float> kTexSpaces[] = {
    {R"(\,)", 3.0F / 18}, {R"(\;)", 5.0F / 18}, {R"(\ )", 0.3F}, {"~", 0.3F},
    {R"(\!)", 0},         {R"(\quad)", 1},      {R"(\qquad)", 2}};
constexpr std::pair<std::string_view, std::string_view> kTexAccents[] = {
    {R"(\hat)", "ˆ"}, {R"(\bar)", "ˉ"}, {R"(\tilde)", "˜"}, {R"(\dot)", "˙"}};
constexpr std::pair<std::string_view, std::array<std::string_view, 2>> kTexTables[] = {
    {"matrix", {"", ""}}, {"pmatrix", {"(", ")"}}, {"bmatrix", {"[", "]"}},
    {"cases", {"{", ""}}, {"vmatrix", {"|", "|"}}, {"aligned", {"", ""}}};

constexpr std::pair<std::string_view, Typeface> kTexAlphabets[] = {
    {R"(\mathrm)", Typeface::Math},        {R"(\mathit)", Typeface::MathItalic},
    {R"(\mathbf)", Typeface::MathBold},    {R"(\boldsymbol)", Typeface::MathBold},
    {R"(\mathcal)", Typeface::MathScript}, {R"(\mathbb)", Typeface::MathBlackboard},
    {R"(\mathtt)", Typeface::Code}};
/// How high each reaches above the baseline.
constexpr std::pair<std::string_view, float> kTexBrackets[] = {
    {R"(\big)", 0.85F}, {R"(\Big)", 1.15F}, {R"(\bigg)", 1.45F}, {R"(\Bigg)", 1.75F}};
/// These ask for what is done anyway, or only say that mathematics begins or ends.
constexpr std::string_view kIgnoredTex[] = {
    "$", R"(\[)", R"(\])", R"(\()", R"(\))", R"(\displaystyle)", R"(\limits)"};

struct MathStyle {
    float size = 1;
    bool isDisplay = true; ///< A fraction keeps the size, and a sum has its limits above and below.
    Typeface letters = Typeface::MathItalic;

    MathStyle smaller() const { return {glm::max(0.72F * size, 0.55F), false, letters}; }
};

struct MathAtom {
    MathBox box;
    MathClass kind = MathClass::Ordinary;
    bool takesLimits = false;
};

/// Reads one line, by recursive descent.
class TexReader {
public:
    explicit TexReader(std::string_view tex) : rest_(tex) {}

    void readLines(std::vector<MathBox>& lines) {
        do {
            lines.push_back(readList({takeIf(R"(\small)") ? kSmallSize : 1}));
        } while (takeIf(R"(\\)"));
        expect("");
    }

private:
    /// A command, or one character; empty at the end.
    std::string_view peek() {
        while (contains(kIgnoredTex, nextToken())) {
            rest_.remove_prefix(nextToken().size());
        }
        return nextToken();
    }

    std::string_view nextToken() {
        rest_.remove_prefix(std::find_if_not(rest_.begin(), rest_.end(), isBlank) - rest_.begin());
        const auto isLetter = [&](size_t at) {
            return at < rest_.size() && std::isalpha(static_cast<unsigned char>(rest_[at])) != 0;
        };
        const bool isCommand = rest_.starts_with('\\');
        size_t end = isCommand ? 2 : 1;
        // A byte of the form 10xxxxxx is the middle of a character.
        while ((isCommand && isLetter(1) && isLetter(end)) ||
               (end < rest_.size() && (rest_[end] & 0xC0) == 0x80)) {
            ++end;
        }
        return rest_.substr(0, end);
    }

    std::string_view take() {
        const std::string_view token = peek();
        rest_.remove_prefix(token.size());
        return token;
    }

    bool takeIf(std::string_view token) { return peek() == token && take() == token; }

    void expect(std::string_view token) {
        if (!takeIf(token)) {
            throw token.empty() ? InputError("'{}' belongs to nothing that was opened", peek())
                                : InputError("a '{}' is missing", token);
        }
    }

    /// Between braces, as it stands.
    std::string_view readWords() {
        expect("{");
        const std::string_view words = rest_.substr(0, rest_.find('}'));
        rest_.remove_prefix(words.size());
        expect("}");
        return words;
    }

    MathBox readList(MathStyle style) {
        MathBox list;
        MathClass before = MathClass::Opening;
        while (!contains(kListEnds, peek())) {
            if (const std::optional<float> space = lookUp(kTexSpaces, peek())) {
                take();
                list.width += *space * style.size;
                continue;
            }
            MathAtom atom = withItsScripts(readAtom(style), style);
            if (atom.kind == MathClass::Binary && before != MathClass::Ordinary &&
                before != MathClass::Closing) {
                atom.kind = MathClass::Ordinary; // A sign, as in (−x).
            }
            list.append(atom.box, style.size * spaceBetween(before, atom.kind, style.size < kSmallSize));
            before = atom.kind;
        }
        return list;
    }

    MathAtom withItsScripts(MathAtom atom, MathStyle style) {
        MathBox above;
        MathBox below;
        while (peek() == "^" || peek() == "_" || peek() == "'") {
            const std::string_view mark = take();
            (mark == "_" ? below : above)
                .append(mark == "'" ? mathText("′", Typeface::Math, style.smaller().size)
                                    : readAtom(style.smaller()).box);
        }
        if (above.width > 0 || below.width > 0) {
            atom.box = atom.takesLimits && style.isDisplay ? withLimits(atom.box, above, below, style.size)
                                                           : withScripts(atom.box, above, below, style.size);
        }
        return atom;
    }

    MathAtom readAtom(MathStyle style) {
        const std::string_view token = take();
        if (contains(kListEnds, token) || token == "^" || token == "_") {
            throw InputError("something is missing before {}",
                             token.empty() ? "the end" : fmt::format("'{}'", token));
        }
        if (++depth_ > kDeepestTex) {
            throw InputError("it is nested more than {} deep", kDeepestTex);
        }
        std::optional<MathAtom> atom = readStructure(token, style);
        --depth_;
        return atom ? *std::move(atom) : symbolAtom(token, style);
    }

    static TexSymbol symbolOf(std::string_view token) {
        const std::optional<TexSymbol> symbol = texSymbol(token);
        if (!symbol) {
            const std::optional<std::string_view> nearest = nearestWord(token, texSymbolCommands());
            throw InputError("{} is not among the commands that the manual lists{}", printable(token),
                             nearest ? fmt::format("; did you mean {}?", *nearest) : "");
        }
        return *symbol;
    }

    static MathAtom symbolAtom(std::string_view token, MathStyle style) {
        TexSymbol symbol = symbolOf(token);
        if (symbol.typeface == Typeface::MathItalic && token.size() == 1) {
            symbol.typeface = style.letters;
        }
        const bool isLarge = symbol.typeface == Typeface::MathLarge;
        const float size = style.size * (!isLarge ? 1 : style.isDisplay ? 0.9F : 0.65F);
        return {mathText(symbol.text, symbol.typeface, size), symbol.kind,
                (isLarge && !token.ends_with("int")) || token == R"(\lim)"};
    }

    /// What begins with this token; nothing if that is a single symbol.
    std::optional<MathAtom> readStructure(std::string_view token, MathStyle style) {
        if (token == "{") {
            MathBox group = readList(style);
            expect("}");
            return MathAtom{std::move(group)};
        }
        if (token == R"(\frac)" || token == R"(\dfrac)" || token == R"(\tfrac)" || token == R"(\binom)") {
            return MathAtom{readFraction(token, style)};
        }
        if (token == R"(\sqrt)") {
            return MathAtom{readRoot(style)};
        }
        if (token == R"(\text)" || token == R"(\operatorname)") {
            return MathAtom{mathText(readWords(), Typeface::Math, style.size),
                            token == R"(\text)" ? MathClass::Ordinary : MathClass::Operator};
        }
        if (const std::optional<Typeface> letters = lookUp(kTexAlphabets, token)) {
            return readAtom({style.size, style.isDisplay, *letters});
        }
        if (const std::optional<std::string_view> accent = lookUp(kTexAccents, token)) {
            return MathAtom{withAccent(readAtom(style).box, *accent, style.size)};
        }
        if (token == R"(\vec)" || token == R"(\overline)") {
            return MathAtom{withLineOver(readAtom(style).box, token == R"(\vec)", style.size)};
        }
        if (token == R"(\left)") {
            const std::string left = readDelimiter();
            const MathBox inner = readList(style);
            expect(R"(\right)");
            return MathAtom{withDelimiters(inner, left, readDelimiter(), style.size)};
        }
        if (const std::optional<float> height =
                lookUp(kTexBrackets, token.substr(0, token.find_last_not_of("lr") + 1))) {
            return MathAtom{
                withDelimiters({.height = *height * style.size}, readDelimiter(), "", style.size)};
        }
        return token == R"(\begin)" ? std::optional(MathAtom{readTable(style)}) : std::nullopt;
    }

    MathBox readFraction(std::string_view kind, MathStyle style) {
        const bool keepsSize = kind == R"(\dfrac)" || (style.isDisplay && kind != R"(\tfrac)");
        const MathStyle inner = keepsSize ? MathStyle{style.size, false, style.letters} : style.smaller();
        const MathBox above = readAtom(inner).box;
        const MathBox below = readAtom(inner).box;
        return kind == R"(\binom)"
                   ? withDelimiters(mathTable({{above}, {below}}, true, inner.size), "(", ")", style.size)
                   : mathFraction(above, below, inner.size);
    }

    MathBox readRoot(MathStyle style) {
        MathBox degree;
        if (takeIf("[")) {
            while (!takeIf("]")) {
                degree.append(readAtom(style.smaller().smaller()).box);
            }
        }
        const MathBox root = mathRoot(readAtom(style).box, style.size);
        MathBox whole;
        whole.place(degree, {0, -0.5F * root.height});
        whole.append(root, degree.width > 0 ? -0.35F * style.size : 0);
        return whole;
    }

    std::string readDelimiter() {
        const std::string_view token = take();
        return token == "." ? "" : symbolOf(token).text;
    }

    MathBox readTable(MathStyle style) {
        const std::string_view name = readWords();
        const std::optional<std::array<std::string_view, 2>> delimiters = lookUp(kTexTables, name);
        if (!delimiters) {
            throw InputError("'{}' is not one of matrix, pmatrix, bmatrix, vmatrix, cases and aligned",
                             printable(name));
        }
        std::vector<std::vector<MathBox>> rows;
        do {
            rows.emplace_back();
            do {
                rows.back().push_back(readList({style.size, false}));
            } while (takeIf("&"));
        } while (takeIf(R"(\\)"));
        expect(R"(\end)");
        readWords();
        return withDelimiters(mathTable(rows, name.ends_with("matrix"), style.size), (*delimiters)[0],
                              (*delimiters)[1], style.size);
    }

    std::string_view rest_;
    int depth_ = 0;
};

} // namespace

MathBox typesetTex(std::string_view tex) {
    if (tex.size() > kLongestTex) {
        throw InputError("it has {} characters, and the limit is {}", tex.size(), kLongestTex);
    }
    std::vector<MathBox> lines;
    for (const std::string_view line : split(tex, '\n')) {
        TexReader(line).readLines(lines);
    }
    return mathLines(lines);
}

} // namespace shadelab
