using System.Numerics;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.LinearAlgebra;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Reconstruction;

/// <summary>Replays a trace over GF(p)(t) with a point in each lane, until interpolation gives its results.</summary>
/// <param name="needed">For each result, a guess at how many points it needs. The run corrects the guesses.</param>
internal sealed unsafe class PointReplay(Job job, PrimeField field, Step?[] results, int[] needed)
{
    // The fewest points in a first round. More spare failed interpolations, and waste replays on low degrees.
    private const int FirstPoints = 8;

    private readonly Trace trace = new(job, results);
    private readonly Lanes lanes = new([.. Enumerable.Repeat(field.Prime, Lanes.Count)]);
    private readonly ulong origin = (ulong)Random.Shared.NextInt64(1, (long)field.Prime / 4);
    private readonly List<Batch> batches = [];

    /// <summary>The results over GF(p)(t), or null if GF(p) has too few usable points.</summary>
    public static RationalFunction<ulong>?[]?[]? Run(
        Job job,
        PrimeField field,
        IReadOnlyList<Polynomial<RationalFunction<ulong>?>> inputs,
        Step?[] results
    )
    {
        var rows = new RationalFunction<ulong>?[]?[results.Length];
        bool found = new PointReplay(job, field, results, new int[results.Length]).Run(
            input => inputs[input].Coefficients,
            (row, entries) => rows[row] = entries
        );
        return found ? rows : null;
    }

    /// <summary>Passes each result to accept, on any worker. False if the points run out.</summary>
    public bool Run(Func<int, RationalFunction<ulong>?[]> inputOf, Action<int, RationalFunction<ulong>?[]> accept)
    {
        var inputs = trace.Inputs.ToDictionary(input => input, inputOf);
        List<int> pending = [.. Enumerable.Range(0, results.Length).Where(i => results[i] is not null)];
        for (
            int wanted = pending.Select(i => needed[i]).Append(FirstPoints).Max();
            pending.Count > 0;
            wanted += wanted / 2
        )
        {
            if (origin + (ulong)(wanted + ((batches.Count + 1) * Lanes.Count)) >= field.Prime)
            {
                return false;
            }

            Replay(inputs, Math.Max(1, (wanted / Lanes.Count) + 1 - batches.Count));
            int[] good =
            [
                .. Enumerable
                    .Range(0, batches.Count * Lanes.Count)
                    .Where(j => batches[j / Lanes.Count].Failed[j % Lanes.Count] == 0),
            ];
            if (good.Length == 0)
            {
                return false;
            }

            pending = Interpolate(pending, good, accept);
        }

        return true;
    }

    private void Replay(Dictionary<int, RationalFunction<ulong>?[]> inputs, int count)
    {
        int first = batches.Count;
        var more = new Batch[count];
        job.For(count, count * trace.Work, (k, _) =>
            more[k] = trace.Replay(lanes, (int input, uint* target, ref Vector<ulong> failed) =>
            {
                var points = lanes.Enter(Vector.CreateSequence(origin + (ulong)((first + k) * Lanes.Count), 1UL));
                foreach (var f in inputs[input])
                {
                    var value = Horner(f!.Numerator, points);
                    Lanes.Store(
                        f.Denominator.Length == 1
                            ? value
                            : lanes.Multiply(value, lanes.Invert(Horner(f.Denominator, points), ref failed)),
                        target
                    );
                    target += Lanes.Count;
                }
            })
        );
        batches.AddRange(more);
    }

    // Returns the results that need more points.
    private List<int> Interpolate(List<int> pending, int[] good, Action<int, RationalFunction<ulong>?[]> accept)
    {
        ulong unscale = field.Invert(lanes.One[0]);
        var done = new bool[pending.Count];
        job.For(done.Length, (double)good.Length * good.Length * pending.Sum(i => results[i]!.Length), (k, _) =>
        {
            // A result that was rebuilt at an earlier prime needs no more points than it did there.
            int row = pending[k];
            int[] used = needed[row] > 0 && needed[row] < good.Length ? good[..needed[row]] : good;
            ulong[] Values(int entry) =>
                field.Scaled(
                    Array.ConvertAll(used, j =>
                        (ulong)batches[j / Lanes.Count].Values[row]![(entry * Lanes.Count) + (j % Lanes.Count)]
                    ),
                    unscale
                );
            var interpolator = new Interpolator(field, Array.ConvertAll(used, j => origin + (ulong)j));
            var found = interpolator.TryRow([.. Enumerable.Range(0, results[row]!.Length).Select(Values)]);
            needed[row] = found?.Needed ?? 0;
            done[k] = found is not null;
            if (found is var (entries, _))
            {
                accept(row, entries);
            }
        });
        return [.. pending.Where((_, k) => !done[k])];
    }

    // Evaluates a polynomial at a vector of points, skipping runs of zero coefficients by repeated squaring.
    private Vector<ulong> Horner(ReadOnlySpan<ulong> f, Vector<ulong> points)
    {
        Vector<ulong> value = default;
        for (int i = f.Length - 1; i >= 0;)
        {
            value = lanes.Add(value, new Vector<ulong>(f[i]));
            int next = f[..i].LastIndexOfAnyExcept(0UL);
            var square = points;
            for (int gap = i - Math.Max(next, 0); gap > 0; gap /= 2)
            {
                value = gap % 2 == 1 ? lanes.Multiply(value, square) : value;
                square = gap > 1 ? lanes.Multiply(square, square) : square;
            }

            i = next;
        }

        return lanes.Enter(value);
    }
}
