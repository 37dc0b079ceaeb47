using Tropical.LinearAlgebra;

namespace Tropical.Tests;

/// <summary>Rows modulo a prime on vector lanes, against the same arithmetic on long integers.</summary>
[Parallelizable(ParallelScope.All)]
public class PanelTests
{
    // On both sides of each size at which a kernel changes.
    private static readonly long[] Primes =
    [
        2,
        32003,
        int.MaxValue,
        (1L << 31) + 11,
        (1L << 32) + 15,
        (1L << 61) - 1,
        (1L << 62) - 57,
        (1L << 62) + 135,
        long.MaxValue - 24,
    ];

    [Test]
    public void RemaindersAndEchelonFormsAreThoseOfPlainArithmetic(
        [ValueSource(nameof(Primes))] long prime,
        [Values(1, 2)] int threads
    )
    {
        using var job = new Job(new Controls { Threads = threads });
        var random = new Random(threads);

        // Entries near the prime make the largest sums.
        long Entry() => random.Next(2) == 0 ? prime - 1 : random.NextInt64(1, prime);
        List<(int Degree, long Value)[]> rows =
        [
            .. Enumerable
                .Range(0, 170)
                .Select(k =>
                    Enumerable
                        .Range(0, 200)
                        .Where(d => d == 0 || random.Next(k % 2 == 0 ? 40 : 2) > 0)
                        .Select(d => (d, Entry()))
                        .ToArray()
                ),
        ];
        List<string> Reduced<T>(CoefficientField<T> field)
        {
            var workspace = new Workspace<T>(new(field, job), TermOrder.DegRevLex(new Algebra(1)));
            var all = rows.ConvertAll(row =>
                workspace.ToRow(
                    Polynomial<T>.Of(row.Select(t => (new Monomial([t.Degree]), field.FromInteger(t.Value))))
                )
            );
            var echelon = new MacaulayMatrix<T>(workspace).Cover(all).Columns();
            foreach (var row in echelon.Prepared(all[..100]))
            {
                echelon.Insert(row);
            }

            return
            [
                .. (
                    (Row<T>[])
                        [
                            .. echelon.Remainders(all[95..]),
                            .. echelon.Reduced([.. Enumerable.Range(0, 50)]),
                            .. echelon.Interreduce(),
                        ]
                ).Select(row => string.Join(' ', row.Monomials.Zip(row.Coefficients))),
            ];
        }

        Assert.That(Reduced(new PrimeField((ulong)prime)), Is.EqualTo(Reduced(new LargePrimeField(prime))));
    }
}
