using Tropical.Evaluation;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Reconstruction;

/// <summary>
/// Rebuilds the results of a trace over k(t), for Q or a number field. Interpolation gives them modulo one split prime
/// at a time, and Chinese remainders their rational coordinates. A row is accepted only if it has its traced image.
/// </summary>
internal sealed class InterpolationLift<T>(
    Job job,
    IReductions<T> constants,
    IReadOnlyList<Polynomial<RationalFunction<T>?>> inputs,
    List<Polynomial<ulong>> images,
    PointReduction<T> reduction
)
{
    // Bits of primes beyond what a fraction needs. More make a false fraction rarer, and cost more primes.
    private const int SpareBits = 20;

    private readonly Polynomial<RationalFunction<T>?>?[] lifted =
    [
        .. images.Select(image => image.IsZero ? new Polynomial<RationalFunction<T>?>([], []) : null),
    ];
    private readonly Residues?[] residues = new Residues?[images.Count];
    private readonly int[] needed = new int[images.Count];

    public static List<Polynomial<RationalFunction<T>?>> Run(
        Job job,
        IReductions<T> constants,
        IReadOnlyList<Polynomial<RationalFunction<T>?>> inputs,
        TracedRun<T> run
    ) => new InterpolationLift<T>(job, constants, inputs, run.Images, run.Reduction).Run();

    private List<Polynomial<RationalFunction<T>?>> Run()
    {
        int used = 0;
        for (int number = 0; lifted.Contains(null); number++)
        {
            job.Report(lifted.Count(f => f is not null), images.Count);
            if (constants.At(new PrimeField(LanePrimes.At(number))) is { } prime)
            {
                AtPrime(prime);
                used++;
            }
        }

        job.Logger.Lifted(images.Count, used);
        return [.. lifted.OfType<Polynomial<RationalFunction<T>?>>()];
    }

    // A prime that divides a denominator of the input, or at which a pivot vanishes, is passed over.
    private void AtPrime(SplitPrime<T> prime)
    {
        Step?[] pending = [.. images.Select((image, i) => lifted[i] is null ? image.Step : null)];
        var found = Array.ConvertAll(pending, _ => new List<ulong[][]>());
        foreach (var (field, map) in prime.Reductions)
        {
            RationalFunction<ulong>?[][] reduced;
            try
            {
                reduced =
                [
                    .. inputs.Select(input =>
                        Array.ConvertAll(input.Coefficients, f => new RationalFunction<ulong>(
                            map(f!.Numerator),
                            map(f.Denominator)
                        ))
                    ),
                ];
            }
            catch (UnluckyException)
            {
                return;
            }

            _ = new PointReplay(job, field, pending, needed).Run(input => reduced[input], (row, entries) =>
            {
                found[row].Add([.. entries.SelectMany(f => new[] { f?.Numerator ?? [], f?.Denominator ?? [] })]);
                if (found[row].Count == prime.Reductions.Length)
                {
                    Absorb(row, prime, found[row]);
                    found[row] = [];
                }
            });
        }
    }

    // Each reduction brings the numerator and the denominator of one entry after another.
    private void Absorb(int row, SplitPrime<T> prime, List<ulong[][]> parts)
    {
        int[] shape = Array.ConvertAll(parts[0], part => part.Length);
        if (parts.Exists(other => !other.Select(part => part.Length).SequenceEqual(shape)))
        {
            return;
        }

        // An unlucky prime changes the degrees. The earlier primes may be the unlucky ones, so the majority wins.
        if (residues[row] is not { Votes: > 0 } known)
        {
            known = new Residues(shape, new ResidueVector(shape.Sum() * parts.Count, SpareBits));
            residues[row] = known;
        }

        if (!known.Shape.SequenceEqual(shape))
        {
            known.Votes--;
            return;
        }

        known.Votes++;
        known.Values.Add(prime.Field, prime.Coordinates([.. parts.Select(own => own.SelectMany(f => f).ToArray())]));
        if (
            known.Values.TryFractions() is { } fractions
            && Functions(constants.Elements(fractions), shape) is var functions
            && reduction.Map(functions).SequenceEqual(images[row].Coefficients)
        )
        {
            (lifted[row], residues[row]) = (
                new Polynomial<RationalFunction<T>?>(images[row].Monomials, functions),
                null
            );
        }
    }

    private static RationalFunction<T>?[] Functions(T[] coefficients, int[] shape)
    {
        List<T[]> parts = [];
        int start = 0;
        foreach (int length in shape)
        {
            parts.Add(coefficients[start..(start + length)]);
            start += length;
        }

        return
        [
            .. parts.Chunk(2).Select(pair => pair[0].Length == 0 ? null : new RationalFunction<T>(pair[0], pair[1])),
        ];
    }

    /// <param name="Shape">The lengths of each entry's numerator and denominator.</param>
    private sealed record Residues(int[] Shape, ResidueVector Values)
    {
        public int Votes { get; set; }
    }
}
