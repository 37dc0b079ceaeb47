using Tropical.Evaluation;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;
using Function = Tropical.Fields.RationalFunction<Tropical.Numbers.Rational>;

namespace Tropical.Reconstruction;

/// <summary>
/// Rebuilds the results of a trace over Q(t): interpolation gives them modulo one prime at a time, and Chinese
/// remainders their rational coefficients.
/// </summary>
/// <param name="reduce">The map to the finite image. A rebuilt row is accepted only if it maps to its image.</param>
internal sealed class InterpolationLift(
    Job job,
    IReadOnlyList<Polynomial<Function?>> inputs,
    List<Polynomial<ulong>> images,
    Func<Function?[], ulong[]> reduce
)
{
    // Bits of primes beyond what a fraction needs. More make a false fraction rarer, and cost more primes.
    private const int SpareBits = 20;

    private readonly Polynomial<Function?>?[] lifted =
    [
        .. images.Select(image => image.IsZero ? new Polynomial<Function?>([], []) : null),
    ];
    private readonly Residues?[] residues = new Residues?[images.Count];
    private readonly int[] needed = new int[images.Count];

    public static List<Polynomial<Function?>> Run(
        Job job,
        IReadOnlyList<Polynomial<Function?>> inputs,
        List<Polynomial<ulong>> images,
        Func<Function?[], ulong[]> reduce
    ) => new InterpolationLift(job, inputs, images, reduce).Run();

    private List<Polynomial<Function?>> Run()
    {
        int used = 0;
        for (; lifted.Contains(null); used++)
        {
            job.Report(lifted.Count(f => f is not null), images.Count);
            AtPrime(new PrimeField(LanePrimes.Batch(used / Lanes.Count).Primes[used % Lanes.Count]));
        }

        job.Logger.Lifted(images.Count, used);
        return [.. lifted.OfType<Polynomial<Function?>>()];
    }

    // A prime that divides a denominator of the input, or at which a pivot vanishes, is passed over.
    private void AtPrime(PrimeField field)
    {
        RationalFunction<ulong>?[][] reduced;
        try
        {
            reduced =
            [
                .. inputs.Select(input =>
                    Array.ConvertAll(input.Coefficients, f => new RationalFunction<ulong>(
                        field.Embed(f!.Numerator),
                        field.Embed(f.Denominator)
                    ))
                ),
            ];
        }
        catch (UnluckyException)
        {
            return;
        }

        var replay = new PointReplay(
            job,
            field,
            [.. images.Select((image, i) => lifted[i] is null ? image.Step : null)],
            needed
        );
        _ = replay.Run(input => reduced[input], (row, entries) => Absorb(row, field, entries));
    }

    private void Absorb(int row, PrimeField field, RationalFunction<ulong>?[] entries)
    {
        ulong[][] parts = [.. entries.SelectMany(f => new[] { f?.Numerator ?? [], f?.Denominator ?? [] })];
        int[] shape = Array.ConvertAll(parts, part => part.Length);

        // An unlucky prime changes the degrees. The earlier primes may be the unlucky ones, so the majority wins.
        if (residues[row] is not { Votes: > 0 } known)
        {
            known = new Residues(shape, new ResidueVector(shape.Sum(), SpareBits));
            residues[row] = known;
        }

        if (!known.Shape.SequenceEqual(shape))
        {
            known.Votes--;
            return;
        }

        known.Votes++;
        known.Values.Add(field, [.. parts.SelectMany(part => part)]);
        if (
            known.Values.TryFractions() is { } fractions
            && Functions(fractions, shape) is var functions
            && reduce(functions).SequenceEqual(images[row].Coefficients)
        )
        {
            (lifted[row], residues[row]) = (new Polynomial<Function?>(images[row].Monomials, functions), null);
        }
    }

    private static Function?[] Functions(Rational[] fractions, int[] shape)
    {
        List<Rational[]> parts = [];
        int start = 0;
        foreach (int length in shape)
        {
            parts.Add(fractions[start..(start + length)]);
            start += length;
        }

        return [.. parts.Chunk(2).Select(pair => pair[0].Length == 0 ? null : new Function(pair[0], pair[1]))];
    }

    /// <param name="Shape">The lengths of each entry's numerator and denominator.</param>
    private sealed record Residues(int[] Shape, ResidueVector Values)
    {
        public int Votes { get; set; }
    }
}
