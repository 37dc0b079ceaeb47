using System.Numerics;
using Tropical.Execution;
using Tropical.LinearAlgebra;
using Tropical.Numbers;

namespace Tropical.Reconstruction;

/// <summary>Feeds random combinations of one row to a <see cref="DenominatorLattice"/>, as its primes come.</summary>
internal sealed unsafe class DenominatorSearch(int row, int length, int fractions)
{
    private readonly DenominatorLattice lattice = new(fractions);
    private readonly RandomCombination[] combinations =
    [
        .. Enumerable.Range(0, fractions).Select(_ => new RandomCombination(length)),
    ];
    private int taken;

    public int Row => row;

    /// <summary>Roughly the cost, in multiply-adds, of adding one vector of primes to the lattice.</summary>
    public static double Cost(int fractions, int batches) =>
        Lanes.Count * Math.Pow(fractions + 1, 3) * (300 + (batches * Lanes.Count));

    /// <summary>The guessed denominator, or null if the primes are too few. A call reads only new primes.</summary>
    public Integer? With(List<(Lanes Lanes, Vector<ulong> Failed)> primes, uint[][] residues)
    {
        for (; taken < primes.Count && lattice.Denominator is null; taken++)
        {
            Job.PollCurrent();
            var (lanes, failed) = primes[taken];
            var values = Array.ConvertAll(combinations, combination =>
                Plain(lanes, combination.Of(lanes, residues[taken]))
            );
            foreach (int lane in Enumerable.Range(0, Lanes.Count).Where(lane => failed[lane] == 0))
            {
                lattice.Add((long)lanes.Primes[lane], Array.ConvertAll(values, value => (long)value[lane]));
            }
        }

        return lattice.Denominator;
    }

    private static Vector<ulong> Plain(in Lanes lanes, uint[] montgomery)
    {
        fixed (uint* values = montgomery)
        {
            return lanes.Reduce(Lanes.Load(values));
        }
    }
}
