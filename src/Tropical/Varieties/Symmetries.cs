using System.Numerics;
using System.Runtime.InteropServices;
using Tropical.Bases;
using Tropical.Execution;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Symmetry;
using Tropical.Polynomials;

namespace Tropical.Varieties;

/// <summary>Sends variable i to Signs[i] times variable Images[i]. Signs that are left out are found.</summary>
public sealed record Symmetry(IReadOnlyList<int> Images, IReadOnlyList<int>? Signs = null);

internal static class Symmetries
{
    /// <summary>The permutations, once each is known to keep the ideal. Signs do not move a weight.</summary>
    public static List<int[]> Checked<T>(
        Ideal<T> ideal,
        Func<CellMaker<T>> cells,
        IReadOnlyList<Symmetry> symmetries
    ) =>
        [
            .. symmetries.Select(
                (symmetry, number) =>
                {
                    int count = ideal.Algebra.Variables;
                    if (!PermutationGroup.IsPermutation(symmetry.Images, count))
                    {
                        throw new InputException(
                            $"Symmetry {number} is no permutation of the variables. List each of 0 to {count - 1} once."
                        );
                    }

                    if (
                        symmetry.Signs is { } signs
                        && (signs.Count != count || signs.Any(sign => sign is not (1 or -1)))
                    )
                    {
                        throw new InputException($"Symmetry {number} needs {count} signs, each 1 or -1.");
                    }

                    return PermutesGenerators(ideal, symmetry) || Keeps(cells(), symmetry)
                        ? symmetry.Images.ToArray()
                        : throw new InputException(
                            $"Symmetry {number} does not keep the ideal, "
                                + (
                                    symmetry.Signs is null
                                        ? "whatever the signs."
                                        : "with these signs. Leave them out to have them found."
                                )
                        );
                }
            ),
        ];

    // Up to their signs. That is enough, and needs no basis.
    private static bool PermutesGenerators<T>(Ideal<T> ideal, Symmetry symmetry)
    {
        var field = ideal.Domain.Field;
        bool ChangesSign(Monomial m) =>
            symmetry.Signs?.Index().Count(sign => sign.Item < 0 && m[sign.Index] % 2 == 1) % 2 == 1;
        int[] sources = PermutationGroup.Inverse([.. symmetry.Images]);
        var byMonomial = ideal.Generators.ToLookup(f => f.Lead);
        bool IsGenerator(Polynomial<T> f) =>
            f
                .Monomials.SelectMany(m => byMonomial[m])
                .Any(g =>
                    new TermSum<T>(field).Add(f).Add(g).ToPolynomial().IsZero
                    || new TermSum<T>(field).Add(f).Add(g, negated: true).ToPolynomial().IsZero
                );
        return ideal.Generators.All(f =>
            IsGenerator(
                Polynomial<T>.Of(
                    f.Terms.Select(term =>
                        (
                            term.Monomial.Renumbered(sources),
                            ChangesSign(term.Monomial) ? field.Negate(term.Coefficient) : term.Coefficient
                        )
                    )
                )
            )
        );
    }

    // Signs change no leading monomial. So the two reduced bases must agree up to signs, which are linear equations
    // modulo 2.
    private static bool Keeps<T>(CellMaker<T> cells, Symmetry symmetry)
    {
        var (own, field, count) = (cells.Classical, cells.Ideal.Domain.Field, cells.Coordinates);
        int[] sources = [.. symmetry.Images, .. Enumerable.Range(count, own.Order.Variables - count)];
        var moved = Solver<T>
            .For(
                new Ideal<T>(cells.Ideal.Domain, cells.Ideal.Algebra, own.Elements.Select(g => g.Renumbered(sources))),
                own.Options,
                cells.Job
            )
            .Solve();
        if (moved.Elements.Count != own.Elements.Count)
        {
            return false;
        }

        // An equation has its right side in bit 0, and then a bit for each variable.
        List<BigInteger> equations =
        [
            .. symmetry.Signs?.Select((sign, i) => (BigInteger.One << (i + 1)) + (sign < 0 ? 1 : 0)) ?? [],
        ];
        foreach (var (f, g) in own.Elements.Zip(moved.Elements))
        {
            if (!f.Monomials.SequenceEqual(g.Monomials))
            {
                return false;
            }

            foreach (var (m, a, b) in f.Monomials.Zip(f.Coefficients, g.Coefficients))
            {
                bool equal = field.IsZero(field.Subtract(a, b));
                bool opposite = field.IsZero(field.Add(a, b));
                if (!equal && !opposite)
                {
                    return false;
                }

                if (equal != opposite)
                {
                    var odd = Enumerable.Range(0, count).Where(i => (m[i] + f.Lead[i]) % 2 == 1);
                    equations.Add(
                        odd.Aggregate((BigInteger)(opposite ? 1 : 0), (row, i) => row + (BigInteger.One << (i + 1)))
                    );
                }
            }
        }

        List<BigInteger> echelon = [];
        foreach (var equation in equations)
        {
            Job.PollCurrent();
            if (ModuloTwo.Remainder<BigInteger>(equation, CollectionsMarshal.AsSpan(echelon)) is { IsZero: false } rest)
            {
                echelon.Add(rest);
            }
        }
        return !echelon.Contains(BigInteger.One);
    }
}
