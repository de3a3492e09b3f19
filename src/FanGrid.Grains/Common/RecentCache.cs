namespace FanGrid.Grains;

/// <summary>Keeps the last few values made. Each is made once, however many threads ask for it together.</summary>
internal sealed class RecentCache<TKey, TValue>(int capacity)
    where TKey : notnull
{
    private readonly Dictionary<TKey, Lazy<TValue>> _values = [];
    private readonly Queue<TKey> _order = [];

    /// <summary>A value that <paramref name="isSpoilt"/>, such as a task that met an outage, is made anew.</summary>
    public TValue Get(TKey key, Func<TValue> make, Func<TValue, bool>? isSpoilt = null)
    {
        Lazy<TValue>? value;
        lock (_values)
        {
            if (!_values.TryGetValue(key, out value))
            {
                _values.Add(key, value = new Lazy<TValue>(make));
                _order.Enqueue(key);
                if (_order.Count > capacity)
                {
                    _values.Remove(_order.Dequeue());
                }
            }
            else if (value.IsValueCreated && isSpoilt?.Invoke(value.Value) == true)
            {
                _values[key] = value = new Lazy<TValue>(make);
            }
        }

        return value.Value;
    }
}
