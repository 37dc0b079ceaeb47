// Prints the multiply-adds per second of the dense elimination kernel, for each size given.
using System.Diagnostics;
using System.Numerics;
using Tropical.Execution;
using Tropical.Reconstruction;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

using var job = new Job(new Controls { Threads = 1 });
foreach (int n in args.Select(int.Parse))
{
    var lanes = LanePrimes.Batch(0);
    int[] columns = [.. Enumerable.Range(0, n)];
    Placement[] rows = [.. columns.Select(i => new Placement(new InputStep(i, n), columns))];
    uint[][] values =
    [
        .. columns.Select(_ =>
            Enumerable.Range(0, n * Lanes.Count).Select(_ => (uint)Random.Shared.Next(1 << 28)).ToArray()
        ),
    ];

    // The last row's coordinates must come out as the last unit vector.
    var trace = new Tropical.Reconstruction.Trace(job, [new SolveStep(rows, [rows[^1]], n, coordinates: true)]);
    double best = double.MaxValue;
    for (int run = 0; run < 9; run++)
    {
        long start = Stopwatch.GetTimestamp();
        Batch batch;
        unsafe
        {
            batch = trace.Replay(lanes, (int i, uint* target, ref Vector<ulong> _) =>
                values[i].CopyTo(new Span<uint>(target, values[i].Length))
            );
        }

        best = Math.Min(best, Stopwatch.GetElapsedTime(start).TotalSeconds);
        if (
            batch.Values[0]!
                .Index()
                .Any(entry =>
                    entry.Item != (entry.Index / Lanes.Count == n - 1 ? lanes.One[entry.Index % Lanes.Count] : 0)
                )
        )
        {
            throw new InvalidOperationException("The kernel's result is wrong.");
        }
    }

    Console.WriteLine(Math.Pow(n, 3) / 3 * Lanes.Count / best);
}
