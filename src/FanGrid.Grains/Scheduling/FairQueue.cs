namespace FanGrid.Grains;

/// <summary>A queue in which owners take turns, however much each has waiting. It is for one thread at a time.</summary>
internal sealed class FairQueue<TOwner, TItem>
    where TOwner : notnull
{
    private readonly Dictionary<TOwner, Queue<TItem>> _items = [];
    private readonly LinkedList<TOwner> _owners = [];

    public bool IsEmpty => _owners.Count == 0;

    public void Add(TOwner owner, TItem item)
    {
        if (!_items.TryGetValue(owner, out var items))
        {
            _items[owner] = items = [];
            _owners.AddLast(owner);
        }

        items.Enqueue(item);
    }

    /// <summary>The oldest item of the first owner that may have one. That owner then goes to the back.</summary>
    public (TOwner Owner, TItem Item)? Take(Func<TOwner, bool>? mayHave = null)
    {
        for (var node = _owners.First; node is not null; node = node.Next)
        {
            if (mayHave?.Invoke(node.Value) == false)
            {
                continue;
            }

            var items = _items[node.Value];
            var item = items.Dequeue();
            _owners.Remove(node);
            if (items.Count > 0)
            {
                _owners.AddLast(node);
            }
            else
            {
                _items.Remove(node.Value);
            }

            return (node.Value, item);
        }

        return null;
    }
}
