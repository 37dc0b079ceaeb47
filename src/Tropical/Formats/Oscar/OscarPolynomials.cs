using System.Text.Json;
using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Formats;

/// <summary>An ideal, a polynomial or a vector of polynomials from OSCAR, written out as text.</summary>
internal static class OscarPolynomials
{
    // The rings below a ring of polynomials, as in k(t) over GF(q) over GF(p).
    private const int DeepestTower = 6;

    public static FileLayout Layout(string text)
    {
        using var document = JsonFile.Parse(text);
        var stored = OscarObject.OfFile(document.RootElement) ?? throw FileLayout.NoPolynomials();
        var (owner, polynomials) = stored.Name switch
        {
            "MPolyIdeal" or "LaurentMPolyIdeal" => (stored, stored.Data.Entries("generators")),
            "Vector" when IsPolynomial(stored.EntryType) => (stored.EntryType, stored.Data.Entries("polynomials")),
            _ when IsPolynomial(stored) && stored.Data is { } data => (stored, [data]),
            _ => throw FileLayout.NoPolynomials(),
        };
        var ring = Ungraded(owner.Parent);
        var (field, variables) = (FieldOf(ring.Parent, DeepestTower), Symbols(ring));
        string Term(JsonElement term)
        {
            Job.PollCurrent();
            var (exponents, coefficient) = OscarObject.Pair(term);
            var powers = Exponents(exponents, variables.Length).Zip(variables).Where(power => !power.First.IsZero);
            return $"({field.Text(coefficient)})"
                + string.Concat(powers.Select(power => $"*{power.Second}^({power.First})"));
        }

        var sums = polynomials.Select(f => Sum(((JsonElement?)f).Entries("terms").Select(Term)));
        return new FileLayout("mrdi", $"{{{string.Join(";\n", sums)}}}", field.Name, variables);
    }

    public static OscarObject Ungraded(OscarObject ring) => ring.Name == "MPolyDecRing" ? ring.Parent : ring;

    public static string[] Symbols(OscarObject ring) =>
        (ring.Data?.At("symbols") ?? ring.Data?.At("symbol")) is { ValueKind: JsonValueKind.String } one
            ? [$"{one}"]
            : Array.ConvertAll((ring.Data?.At("symbols")).Entries("the variables"), symbol => $"{symbol}");

    public static Integer[] Exponents(JsonElement? exponents, int count) =>
        exponents.Entries("exponents") is var entries && entries.Length == count
            ? Array.ConvertAll(entries, OscarObject.WholeNumber)
            : throw new InputException($"A term in the file has {entries.Length} exponents for {count} variables.");

    private static bool IsPolynomial(OscarObject element) =>
        element.Name is "MPolyRingElem" or "MPolyDecRingElem" or "LaurentMPolyRingElem" or "LaurentMPolyWrap";

    private static string Sum(IEnumerable<string> terms) => string.Join(" + ", terms.DefaultIfEmpty("0"));

    private static Coefficients FieldOf(OscarObject ring, int depth)
    {
        static string Plain(JsonElement number) => $"{OscarObject.Number(number)}";
        bool isPrime = ring.Data?.ValueKind == JsonValueKind.String;
        return (depth > 0 ? ring.Name : "") switch
        {
            "QQField" or "ZZRing" => new("QQ", Plain),
            "fpField" or "FpField" or "FqField" or "FiniteField" or "zzModRing" or "ZZModRing" when isPrime => new(
                FileLayout.PrimeField($"{OscarObject.WholeNumber(ring.Data!.Value).Abs()}"),
                Plain
            ),
            "FqField" or "FiniteField" or "fqPolyRepField" or "FqPolyRepField" or "AbsSimpleNumField" => Extension(ring, depth),
            "PolyRing" => Functions(ring, depth, inFractions: false),
            "RationalFunctionField" => Functions(ring, depth, inFractions: true),
            "FracField" when ring.Parent.Name == "PolyRing" => Functions(ring.Parent, depth, inFractions: true),
            _ => throw Unsupported(ring),
        };
    }

    private static Coefficients Extension(OscarObject field, int depth)
    {
        var modulus = field.Data?.At("_type") is null ? field.Part("def_pol") : field.Resolve(field.Data);
        var ground = FieldOf(modulus.Parent.Parent, depth - 1);
        string name =
            $"{field.Data?.At("var")}".TrimStart('_') is [var first, ..] own
            && char.IsLetter(first)
            && own.All(char.IsLetterOrDigit)
                ? own
                : "a";
        string polynomial = ground.InPowers(modulus.Data, name, isBracketed: ground.Name == "QQ");
        var terms = modulus.Data.Entries("terms").Select(term => OscarObject.WholeNumber(OscarObject.Pair(term).First));
        return new(
            ground.Name == "QQ" ? $"QQ[{name}]/({polynomial})"
                : ground.Name.Contains(',') || !ground.Name.StartsWith("GF", StringComparison.Ordinal)
                    ? throw Unsupported(field)
                : $"{ground.Name[..^1]}^{terms.DefaultIfEmpty().Max()},{polynomial})",
            element => ground.InPowers(element, name)
        );
    }

    private static Coefficients Functions(OscarObject ring, int depth, bool inFractions)
    {
        var constants = FieldOf(ring.Parent, depth - 1);
        string t = Symbols(ring) is [var only] ? only : throw Unsupported(ring);
        string Fraction(JsonElement element)
        {
            var (above, below) = OscarObject.Pair(element);
            return $"({constants.InPowers(above, t)})/({constants.InPowers(below, t)})";
        }

        return new($"{constants.Name}({t})", inFractions ? Fraction : element => constants.InPowers(element, t));
    }

    private static InputException Unsupported(OscarObject ring) =>
        ring.Name == "TropicalSemiring"
            ? new("The file holds tropical polynomials. Save their tropical_hypersurface, and call read_complex.")
            : new(
                $"The file's coefficients lie in a {ring.Name} that is not supported. They may be rational, in a simple number field "
                    + "or a finite field, or fractions in one variable."
            );

    /// <summary>A field's name, and the text of its elements.</summary>
    private sealed record Coefficients(string Name, Func<JsonElement, string> Text)
    {
        /// <summary>A polynomial in one variable over this field.</summary>
        public string InPowers(JsonElement? terms, string variable, bool isBracketed = true) =>
            Sum(
                terms
                    .Entries("terms")
                    .Select(term => OscarObject.Pair(term))
                    .Select(term =>
                        (isBracketed ? $"({Text(term.Second)})" : Text(term.Second))
                        + $"*{variable}^{OscarObject.WholeNumber(term.First)}"
                    )
            );
    }
}
