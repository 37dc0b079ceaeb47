using Tropical.Polynomials;

namespace Tropical.Varieties;

/// <summary>Checkpoints name their problem by this text, so it must not change within a format.</summary>
internal static class ProblemText
{
    public static string Of<T>(string kind, ComplexRequest<T> request)
    {
        var (ideal, field) = (request.Ideal, request.Ideal.Domain.Field);
        var degrevlex = TermOrder.DegRevLex(ideal.Algebra);
        var arrays = PolynomialArrays.Of(ideal.Generators.Select(f => f.Sorted(field, degrevlex)), field.Write);
        return string.Join(
            '\n',
            [
                $"{kind} {field.Name}{field.Root} {request.Options.Valuation} {request.Coordinates} {(request.Options.Proof ? 1 : 0)}",
                arrays.Text,
                .. request.Facts.Permutations.Select(images => string.Join(' ', images)),
                .. request.Facts.WasSaturated ? (string[])["saturated"] : [],
            ]
        );
    }
}
