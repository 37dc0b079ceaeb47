using Tropical.Execution;
using Tropical.Fields;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Reconstruction;

/// <summary>Rebuilds the results of a trace over Q.</summary>
internal sealed class FractionLift : ModularLift<Rational>
{
    // A lattice for m fractions saves (1 - 1/m)/2 of the primes. One search for a denominator may cost SearchShare of
    // the replays' work, and all searches together AllShare.
    private const double SearchShare = 0.025;
    private const double AllShare = 0.25;

    // More fractions in a lattice save more primes, and cost their cube. Each needs so many entries of the row.
    private const int MostFractions = 8;
    private const int EntriesForEachFraction = 4;

    private readonly IReadOnlyList<Polynomial<ulong>> images;
    private readonly RowReconstruction reconstruction;
    private readonly bool lowestTerms;
    private DenominatorSearch? search;
    private bool isGuessed;

    // What searches have cost beyond their share of the replays.
    private double debt;

    private FractionLift(
        Job job,
        IReadOnlyList<Polynomial<Rational>> inputs,
        IReadOnlyList<Polynomial<ulong>> images,
        PrimeField witness,
        bool lowestTerms
    )
        : base(job, inputs, images) =>
        (this.images, this.lowestTerms, reconstruction) = (images, lowestTerms, new RowReconstruction(witness, Primes));

    /// <param name="images">The traced results modulo the witness prime.</param>
    public static List<Polynomial<Rational>> Run(
        Job job,
        IReadOnlyList<Polynomial<Rational>> inputs,
        IReadOnlyList<Polynomial<ulong>> images,
        PrimeField witness,
        bool lowestTerms
    ) => new FractionLift(job, inputs, images, witness, lowestTerms).Run();

    protected override Rational[] Coordinates(Rational[] row) => row;

    protected override Lanes[] PrimesFrom(int first, int count)
    {
        // Ask for the last batch first, so that the table of primes grows only once.
        _ = LanePrimes.Batch(first + count - 1);
        return [.. Enumerable.Range(first, count).Select(LanePrimes.Batch)];
    }

    protected override void Admit(Batch[] batches)
    {
        reconstruction.Outgrow();
        debt -= AllShare * BatchWork * batches.Length;
    }

    protected override Rational[]? TryRow(int row, uint[][] coordinates) =>
        reconstruction.TryRow(coordinates, images[row].Coefficients, lowestTerms);

    protected override bool TryGuess(int row, uint[][] coordinates)
    {
        if (search?.Row != row && !TryStart(row))
        {
            return false;
        }

        if (isGuessed || search!.With(Primes, coordinates) is not { IsZero: false } denominator)
        {
            return false;
        }

        reconstruction.Suggest(denominator);
        isGuessed = true;
        return true;
    }

    // Starts a search if the budget allows: rows with different denominators each need one from the first prime on.
    private bool TryStart(int row)
    {
        int fractions = Math.Min(MostFractions, images[row].Length / EntriesForEachFraction);
        while (fractions > 1 && DenominatorSearch.Cost(fractions, Primes.Count) > SearchShare * BatchWork)
        {
            fractions--;
        }

        if (fractions < 2 || debt > 0)
        {
            return false;
        }

        debt += DenominatorSearch.Cost(fractions, Primes.Count) * Primes.Count;
        (search, isGuessed) = (new DenominatorSearch(row, images[row].Length, fractions), false);
        return true;
    }
}
