using System.Numerics;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Reconstruction;

/// <summary>
/// Rebuilds the results of a trace over a number field. At a prime that splits, the trace runs once for each root of
/// the modulus, and interpolation gives the coordinates. One such prime is kept back to test candidate fractions, and
/// each element must then agree with its image at the large prime.
/// </summary>
internal sealed unsafe class NumberFieldLift(
    Job job,
    NumberField numbers,
    SplitPrimes splitting,
    IReadOnlyList<Polynomial<Rational[]?>> inputs,
    IReadOnlyList<Polynomial<ulong>> images,
    Func<Rational[]?[], ulong[]> reduce,
    bool lowestTerms
) : ModularLift<Rational[]?>(job, inputs, images)
{
    private readonly Job job = job;
    private readonly IReadOnlyList<Polynomial<Rational[]?>> inputs = inputs;
    private readonly IReadOnlyList<Polynomial<ulong>> images = images;
    private readonly List<SplitLanes> vectors = [];
    private (int Batch, int Lane, PrimeField Field, RowReconstruction Reconstruction)? guide;

    protected override Rational[] Coordinates(Rational[]?[] row) => [.. row.SelectMany(numbers.Padded)];

    protected override Lanes[] PrimesFrom(int first, int count)
    {
        vectors.AddRange(splitting.Take(first, count, job));
        return [.. vectors.Skip(first).Select(split => split.Lanes)];
    }

    protected override Batch Replay(int number, Trace.Loader load, Func<Trace.Loader, Batch> replay)
    {
        var (lanes, roots, lagrange) = vectors[number];
        var loaded = new uint[]?[inputs.Count];
        Batch At(Vector<ulong> root) =>
            replay(
                (int input, uint* target, ref Vector<ulong> failed) =>
                {
                    bool isNew = loaded[input] is null;
                    fixed (
                        uint* coordinates = loaded[input] ??= new uint[
                            inputs[input].Length * roots.Length * Lanes.Count
                        ]
                    )
                    {
                        if (isNew)
                        {
                            load(input, coordinates, ref failed);
                        }

                        Evaluate(lanes, root, coordinates, inputs[input].Length, target);
                    }
                }
            );
        var batches = Array.ConvertAll(roots, At);
        var rows = batches[0]
            .Values.Select(
                (row, i) =>
                    row is null
                        ? null
                        : Interpolate(lanes, lagrange, Array.ConvertAll(batches, batch => batch.Values[i]!))
            );
        return new Batch(lanes, batches.Select(batch => batch.Failed).Aggregate(Vector.BitwiseOr), [.. rows]);
    }

    protected override void Admit(Batch[] batches)
    {
        guide?.Reconstruction.Outgrow();
        for (int k = 0; guide is null && k < batches.Length * Lanes.Count; k++)
        {
            var (batch, lane) = (batches[k / Lanes.Count], k % Lanes.Count);
            if (batch.Failed[lane] == 0)
            {
                var field = new PrimeField(batch.Lanes.Primes[lane]);
                guide = (Primes.Count + (k / Lanes.Count), lane, field, new RowReconstruction(field, Primes));
                batches[k / Lanes.Count] = batch with { Failed = batch.Failed.WithElement(lane, ulong.MaxValue) };
            }
        }
    }

    protected override Rational[]?[]? TryRow(int row, uint[][] coordinates)
    {
        if (guide is not var (batch, lane, field, reconstruction))
        {
            return null;
        }

        var residues = new ulong[coordinates[batch].Length / Lanes.Count];
        for (int i = 0; i < residues.Length; i++)
        {
            residues[i] = coordinates[batch][(i * Lanes.Count) + lane];
        }

        var known = field.Scaled(residues, field.Invert(Primes[batch].Lanes.One[lane]));
        var elements = reconstruction
            .TryRow(coordinates, known, lowestTerms)
            ?.Chunk(numbers.Degree)
            .Select(numbers.Ring.Trim)
            .ToArray();
        return elements is not null && reduce(elements).SequenceEqual(images[row].Coefficients) ? elements : null;
    }

    private static uint[] Interpolate(in Lanes lanes, Vector<ulong>[][] lagrange, uint[][] values)
    {
        int degree = values.Length;
        var coordinates = new uint[values[0].Length * degree];
        fixed (uint* start = coordinates)
        {
            for (int root = 0; root < degree; root++)
            {
                uint* target = start;
                fixed (uint* source = values[root])
                {
                    for (int at = 0; at < values[root].Length; at += Lanes.Count)
                    {
                        foreach (var weight in lagrange[root])
                        {
                            Lanes.Store(
                                lanes.Add(Lanes.Load(target), lanes.Multiply(Lanes.Load(source + at), weight)),
                                target
                            );
                            target += Lanes.Count;
                        }
                    }
                }
            }
        }

        return coordinates;
    }

    private void Evaluate(in Lanes lanes, Vector<ulong> root, uint* coordinates, int count, uint* target)
    {
        for (int k = 0, degree = numbers.Degree; k < count; k++, coordinates += degree * Lanes.Count)
        {
            Vector<ulong> value = default;
            for (int i = degree - 1; i >= 0; i--)
            {
                value = lanes.Add(lanes.Multiply(value, root), Lanes.Load(coordinates + (i * Lanes.Count)));
            }

            Lanes.Store(value, target + (k * Lanes.Count));
        }
    }
}
