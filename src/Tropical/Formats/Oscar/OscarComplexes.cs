using System.Text.RegularExpressions;
using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra;

namespace Tropical.Formats;

/// <summary>OSCAR's polyhedral and tropical objects. Their cells are stored as polymake's.</summary>
internal static partial class OscarComplexes
{
    /// <param name="multiplicities">Of the maximal cells, in their stored order.</param>
    public static GivenCells Cells(
        OscarObject stored,
        ComplexFileOptions options,
        List<Integer>? multiplicities = null
    ) =>
        stored.Name switch
        {
            "TropicalCurve" when stored.Data?.At("polyhedral_complex") is null => throw new InputException(
                "It holds an abstract tropical curve, which is a graph without coordinates. Save an embedded one."
            ),
            "TropicalCurve" => PolymakeReader.Cells(stored.Part("polyhedral_complex").Data, options, multiplicities),
            "NamedTuple" => OfNamedTuple(stored, options),
            "MPolyIdeal" or "LaurentMPolyIdeal" or "MPolyRingElem" => throw new InputException(
                "It holds polynomials. Call read (in C: tropical_read)."
            ),
            _ => PolymakeReader.Cells(stored.Data, options, multiplicities),
        };

    /// <summary>A hypersurface is stored as its tropical polynomial. Terms of infinite value are left out.</summary>
    public static (int Variables, List<(Rational Value, Integer[] Exponents)> Terms, Convention Convention) Polynomial(
        OscarObject hypersurface
    )
    {
        var polynomial = hypersurface.Part("tropical_polynomial");
        var convention = polynomial.Parent.Parent.FullName switch
        {
            "TropicalSemiring{typeof(min)}" => Convention.Min,
            "TropicalSemiring{typeof(max)}" => Convention.Max,
            _ => throw new InputException("Its polynomial lies over no tropical semiring."),
        };
        int variables = OscarPolynomials.Symbols(polynomial.Parent).Length;
        var terms = polynomial
            .Data.Entries("terms")
            .Select(term => OscarObject.Pair(term))
            .Where(term => $"{term.Second}".TrimStart('-') is not ("∞" or "infty"))
            .Select(term => (OscarObject.Number(term.Second), OscarPolynomials.Exponents(term.First, variables)));
        return (variables, [.. terms], convention);
    }

    // OSCAR cannot store a tropical variety, so its users store the cells beside their multiplicities.
    private static GivenCells OfNamedTuple(OscarObject tuple, ComplexFileOptions options)
    {
        var fields = tuple.Fields();
        var complexes = fields.FindAll(field => HoldsCells(field.Entry));
        var weights = fields.FindAll(field => NamesMultiplicities().IsMatch(field.Name));
        if (complexes is not [var complex] || weights.Count > 1)
        {
            throw new InputException(
                $"Its named tuple has the entries {string.Join(", ", fields.Select(field => field.Name))}. "
                    + "Save one complex, fan or vector of polyhedra, with at most one entry called multiplicities or weights."
            );
        }

        return Cells(
            complex.Entry,
            options,
            weights is [var (name, entry)] ? [.. entry.Data.Entries(name).Select(OscarObject.WholeNumber)] : null
        );
    }

    private static bool HoldsCells(OscarObject entry) =>
        entry.Name is "PolyhedralComplex" or "PolyhedralFan" or "TropicalCurve"
        || (entry.Name == "Vector" && entry.EntryType.Name is "Polyhedron" or "Cone");

    [GeneratedRegex("mult|weight", RegexOptions.IgnoreCase)]
    private static partial Regex NamesMultiplicities();
}
