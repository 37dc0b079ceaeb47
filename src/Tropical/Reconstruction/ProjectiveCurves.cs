using System.Runtime.InteropServices;
using Tropical.Execution;
using Tropical.Fields;

namespace Tropical.Reconstruction;

/// <summary>
/// Interpolates some points of projective spaces that depend rationally on one variable. Each comes out as polynomials
/// without a common factor: the constant terms of all its entries, then their linear terms, and so on.
///
/// The first run learns the degrees. Later runs are for other values of some parameters, and may go side by side.
/// </summary>
internal sealed class ProjectiveCurves(Job job)
{
    // An interpolation takes time in the square of its points, and gives up beyond so many.
    private const int MostPoints = 12_000;

    // A fraction must agree with more samples than it needs, of so many bits. More make a false one rarer.
    private const int SpareBits = 52;
    private const int FirstPoints = 8;

    // So many powers of the variable are tried as a denominator. More spare samples, and each costs Euclid's algorithm.
    private const int Shifts = 4;

    private Shape[]? shapes;

    public int DegreeOf(int point) => shapes![point].Degree;

    /// <param name="sample">The points at each of some values; null where it fails.</param>
    /// <param name="conjugate">An automorphism of the field that commutes with the samples, and so gives more.</param>
    /// <returns>Null if the parameters are special.</returns>
    public T[][]? Through<T>(FiniteImage<T> image, Func<T[], T[][]?[]> sample, Func<T, T>? conjugate = null)
    {
        var samples = new Samples<T>(image, sample, conjugate);
        List<(T[] Coefficients, Shape Shape)> found = [];
        int wanted = shapes?.Max(shape => shape.Points) ?? FirstPoints;
        for (
            ;
            found.Count == 0 || found.Count < samples.Values[0].Length;
            wanted = samples.Count + 1 + (samples.Count / 4)
        )
        {
            if (wanted > MostPoints)
            {
                throw new BudgetException();
            }

            if (!samples.Reach(wanted))
            {
                return null;
            }

            while (found.Count < samples.Values[0].Length && Fit(samples, found.Count) is { } fit)
            {
                found.Add(fit);
            }
        }

        shapes ??= [.. found.Select(fit => fit.Shape)];
        var excess = found.Zip(shapes, (fit, shape) => fit.Shape.Degree - shape.Degree).ToList();
        return excess.Max() > 0 ? throw new UnluckyException("an interpolation began at a special point")
            : excess.Min() < 0 ? null
            : [.. found.Select(fit => fit.Coefficients)];
    }

    // The entry with the fewest coefficients between its first and its last makes the cheapest denominator.
    private static Shape ShapeOf<T>(Field<T> field, List<T[]> coefficients, int[] support, int spare)
    {
        var (unit, first, spread) = Enumerable
            .Range(0, support.Length)
            .Select(e =>
                (
                    Entry: support[e],
                    First: coefficients.FindIndex(row => !field.IsZero(row[e])),
                    Last: coefficients.FindLastIndex(row => !field.IsZero(row[e]))
                )
            )
            .Select(span => (span.Entry, span.First, Spread: span.Last - span.First))
            .MinBy(span => span.Spread);
        return new(coefficients.Count - 1, unit, first, coefficients.Count + spread + spare + 1);
    }

    // Null if the samples are too few. A random combination of the entries, over one of them, shows the denominator.
    private (T[] Coefficients, Shape Shape)? Fit<T>(Samples<T> samples, int point)
    {
        var (field, ring, count) = (samples.Image.Field, samples.Ring, samples.Count);
        var values = samples.Values.ConvertAll(sample => sample[point]);
        int[] support = [.. Enumerable.Range(0, values[0].Length).Where(e => values.Exists(v => !field.IsZero(v[e])))];
        bool IsUnit(int e) => !values.Exists(v => field.IsZero(v[e]));
        var known = shapes?[point] is { } shape && IsUnit(shape.Unit) && count < 2 * shape.Points ? shape : null;
        if ((known?.Unit ?? support.LastOrDefault(IsUnit, -1)) is not (>= 0 and int unit))
        {
            return null;
        }

        T[] weights = Array.ConvertAll(support, _ => samples.Image.Draw());
        T[] scales = [.. values.Zip(samples.Slopes, (v, slope) => field.Invert(field.Multiply(v[unit], slope)))];
        T[] probe = [.. values.Select(v => field.Dot(v, support, weights))];
        foreach (
            int shift in known is null ? Enumerable.Range(0, Shifts).Select(k => k * count / Shifts) : [known.Shift]
        )
        {
            job.Poll(count * (500 + field.RowWork(support.Length)));
            T[] factors = [.. samples.Points.Zip(scales, (a, scale) => field.Multiply(field.Power(a, shift), scale))];
            var (residues, vanishing) = ring.SumsOfFractions(samples.Points, factors, [probe]);
            var (numerator, denominator) = ring.Reconstruct(vanishing, residues[0] ?? ring.One, samples.Spare);
            if (numerator.Length + denominator.Length + samples.Spare > count + 1)
            {
                continue;
            }

            var rows = values.ConvertAll(v => support.Length == v.Length ? v : Array.ConvertAll(support, e => v[e]));
            factors =
            [
                .. samples.Points.Zip(factors, (a, factor) => field.Multiply(ring.Evaluate(denominator, a), factor)),
            ];

            // Lagrange's polynomial for a point a is V/(t − a), whose coefficients follow one from another.
            var lagrange = new T[count];
            T[] CoefficientsOf(int power, bool isWanted)
            {
                job.Poll(count * (isWanted ? field.RowWork(support.Length) : 5));
                var sum = new T[support.Length];
                field.AddMultiple(lagrange, field.Negate(vanishing[power]), factors);
                for (int j = 0; j < count; j++)
                {
                    lagrange[j] = field.Multiply(lagrange[j], samples.Inverses[j]);
                    if (isWanted)
                    {
                        field.AddMultiple(sum, lagrange[j], rows[j]);
                    }
                }
                return sum;
            }

            // The combination may have lost a factor or a power by chance. Then the entries have another coefficient.
            int least = field.FirstNonzero(numerator);
            List<T[]> all =
            [
                .. Enumerable.Range(0, numerator.Length + 1).Select(k => CoefficientsOf(k, k >= least - 1)),
            ];
            if (all[..least].Append(all[^1]).All(row => field.FirstNonzero(row) == support.Length))
            {
                var coefficients = all[least..^1];
                var flat = new T[coefficients.Count * values[0].Length];
                foreach (var (power, row) in coefficients.Index())
                {
                    field.AddMultiple(flat.AsSpan(power * values[0].Length), field.One, support, row);
                }
                return (
                    flat,
                    known is null
                        ? ShapeOf(field, coefficients, support, samples.Spare)
                        : known with
                        {
                            Degree = coefficients.Count - 1,
                        }
                );
            }
        }
        return null;
    }

    /// <param name="Unit">The entry to divide by, which the power Shift of the variable divides.</param>
    /// <param name="Points">The samples that suffice then.</param>
    private sealed record Shape(int Degree, int Unit, int Shift, int Points);

    private sealed class Samples<T>(FiniteImage<T> image, Func<T[], T[][]?[]> sample, Func<T, T>? conjugate)
    {
        // Where so many samples more fail than succeed, the parameters are special.
        private const int MostFailures = 24;

        private int failures;

        // The most points that one sample has given.
        private int conjugates = 1;

        public FiniteImage<T> Image => image;

        public UnivariateRing<T> Ring { get; } = new(image.Field);

        public List<T> Points { get; } = [];

        public List<T[][]> Values { get; } = [];

        public int Count => Points.Count;

        /// <summary>
        /// The points that must confirm a fraction. All conjugates of a point together confirm it only once.
        /// </summary>
        public int Spare => conjugates * ((SpareBits + image.Bits - 1) / image.Bits);

        public List<T> Inverses { get; } = [];

        /// <summary>At each point, the derivative of the monic polynomial V with the points as its roots.</summary>
        public List<T> Slopes { get; } = [];

        public bool Reach(int wanted)
        {
            while (Count < wanted && failures < Count + MostFailures)
            {
                int more = conjugate is not null && Count == 0 ? 1 : (wanted - Count + conjugates - 1) / conjugates;
                T[] points = [.. Enumerable.Range(0, more).Select(_ => image.Draw())];
                foreach (var (point, value) in points.Zip(sample(points)))
                {
                    int added = value is null ? 0 : Add(point, value);
                    (failures, conjugates) = (failures + (added == 0 ? 1 : 0), Math.Max(conjugates, added));
                }
            }
            return Count >= wanted;
        }

        // Adds a sample and its conjugates, and counts those that are new.
        private int Add(T point, T[][] value)
        {
            var field = image.Field;
            T[] gaps = new T[Count];
            field.AddMultiple(gaps, field.Negate(field.One), CollectionsMarshal.AsSpan(Points));
            Job.PollCurrent(12.0 * Count);
            T slope = field.One;
            for (int j = 0; j < gaps.Length; j++)
            {
                slope = field.Multiply(slope, gaps[j] = field.Add(gaps[j], point));
            }
            if (field.IsZero(slope))
            {
                return 0;
            }

            for (int j = 0; j < gaps.Length; j++)
            {
                Slopes[j] = field.Multiply(Slopes[j], field.Negate(gaps[j]));
            }
            Slopes.Add(slope);
            Points.Add(point);
            Inverses.Add(field.Invert(point));
            Values.Add(value);
            return conjugate is null
                ? 1
                : 1
                    + Add(
                        conjugate(point),
                        Array.ConvertAll(value, entries => Array.ConvertAll(entries, conjugate.Invoke))
                    );
        }
    }
}
