using System.Numerics;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Reconstruction;

/// <summary>
/// Replays a trace on many inputs over one finite field. Modulo a small prime the inputs share vector lanes. Each
/// result is right up to a factor.
/// </summary>
internal sealed class PointwiseReplay<T>(Trace trace, Field<T> field, Job job)
{
    /// <param name="inputs">For each replay, the coefficients of each input.</param>
    /// <returns>For each replay, the coefficients of each result; null if it divided by zero.</returns>
    public T[][]?[] Run(T[][][] inputs)
    {
        if (field is PrimeField { Prime: > 2 and < 1 << Lanes.PrimeBits } words && inputs is ulong[][][] residues)
        {
            var lanes = new Lanes([.. Enumerable.Repeat(words.Prime, Lanes.Count)]);
            return [.. residues.Chunk(Lanes.Count).SelectMany(batch => InLanes(lanes, batch)).Cast<T[][]?>()];
        }
        var (values, dense) = (new T[trace.Entries], new T[trace.Width]);
        return Array.ConvertAll(inputs, input => One(input, values, dense));
    }

    private static Span<T> ValuesOf(Step step, T[] values) =>
        values.AsSpan((int)(step.Slot.Offset / Lanes.Count), step.Length);

    private unsafe IEnumerable<ulong[][]?> InLanes(Lanes lanes, ulong[][][] batch)
    {
        var found = trace.Replay(lanes, (int input, uint* target, ref Vector<ulong> _) =>
        {
            Span<ulong> column = stackalloc ulong[Lanes.Count];
            for (int i = 0; i < batch[0][input].Length; i++)
            {
                for (int lane = 0; lane < batch.Length; lane++)
                {
                    column[lane] = batch[lane][input][i];
                }
                Lanes.Store(lanes.Enter(new Vector<ulong>(column)), target + (i * Lanes.Count));
            }
        });
        static ulong[] Lane(uint[] row, int lane)
        {
            var own = new ulong[row.Length / Lanes.Count];
            for (int i = 0; i < own.Length; i++)
            {
                own[i] = row[(i * Lanes.Count) + lane];
            }
            return own;
        }

        return batch.Select(
            (_, lane) => found.Failed[lane] != 0 ? null : Array.ConvertAll(found.Values, row => Lane(row!, lane))
        );
    }

    private T[][]? One(T[][] inputs, T[] values, T[] dense)
    {
        foreach (var step in trace.Steps)
        {
            job.Poll(step.Work * field.Cost);
            var target = ValuesOf(step, values);
            switch (step)
            {
                case ReductionStep reduction when !Reduce(reduction, values, dense):
                case SolveStep solve when !Solve(solve, values):
                    return null;
                case InputStep input:
                    inputs[input.Index].CopyTo(target);
                    break;
                case SelectionStep selection:
                    var (source, sign) = (selection.Source, selection.Negated ? field.Negate(field.One) : field.One);
                    target[0] = field.One;
                    for (int i = 1; i < target.Length; i++)
                    {
                        target[i] = field.Multiply(sign, ValuesOf(source, values)[selection.Positions[i - 1]]);
                    }
                    break;
                case UnitStep:
                    target[0] = field.One;
                    break;
                case ExpansionStep:
                    throw new NotSupportedException("The algebra must be commutative.");
            }
        }
        return Array.ConvertAll(trace.Wanted, step => ValuesOf(step!, values).ToArray());
    }

    private bool Reduce(ReductionStep step, T[] values, T[] dense)
    {
        Array.Clear(dense, 0, step.Width);
        field.AddMultiple(dense, field.One, step.Row.Columns, ValuesOf(step.Row.Step, values));
        foreach (var (reducer, columns) in step.Reducers)
        {
            field.AddMultiple(dense, field.Negate(dense[columns[0]]), columns, ValuesOf(reducer, values));
        }

        if (step.Monic && field.IsZero(dense[step.Output[0]]))
        {
            return false;
        }
        T scale = step.Monic ? field.Invert(dense[step.Output[0]]) : field.One;
        var target = ValuesOf(step, values);
        for (int i = 0; i < target.Length; i++)
        {
            target[i] = field.Multiply(scale, dense[step.Output[i]]);
        }
        return true;
    }

    // Each row carries on its right what is to be read off: its own number as a unit vector, or its other columns.
    private bool Solve(SolveStep step, T[] values)
    {
        int size = step.Rows.Length;
        int width = step.Coordinates ? 2 * size : step.Width;
        var rows = new T[size + step.Targets.Length][];
        for (int i = 0; i < rows.Length; i++)
        {
            var (source, columns) = i < size ? step.Rows[i] : step.Targets[i - size];
            var row = rows[i] = new T[Math.Max(width, step.Width)];
            field.AddMultiple(row, field.One, columns, ValuesOf(source, values));
            if (step.Coordinates || i >= size)
            {
                Array.Clear(row, size, row.Length - size);
            }

            for (int k = 0; k < Math.Min(i, size); k++)
            {
                int end = step.Coordinates ? size + k + 1 : width;
                field.AddMultiple(row.AsSpan(k + 1), row[k], rows[k].AsSpan((k + 1)..end));
            }

            if (i >= size)
            {
                field
                    .Scaled(row.AsSpan(size..width), field.Negate(field.One))
                    .CopyTo(ValuesOf(step, values)[((i - size) * (width - size))..]);
                continue;
            }

            if (field.IsZero(row[i]))
            {
                return false;
            }

            if (step.Coordinates)
            {
                row[size + i] = field.One;
            }
            rows[i] = field.Scaled(row, field.Negate(field.Invert(row[i])));
        }
        return true;
    }
}
