namespace Tropical.Execution;

internal static class Memo
{
    /// <summary>The key's value, which is made and kept if there is none.</summary>
    public static TValue Remember<TKey, TValue>(
        this IDictionary<TKey, TValue> values,
        TKey key,
        Func<TKey, TValue> make
    )
    {
        if (!values.TryGetValue(key, out var value))
        {
            value = make(key);
            values[key] = value;
        }

        return value;
    }
}
