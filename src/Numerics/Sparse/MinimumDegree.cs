namespace Reefer.Numerics.Sparse;

/// <summary>
/// An order of elimination that keeps a factor sparse: approximate minimum degree (Amestoy, Davis and Duff, 1996).
/// An eliminated variable becomes an element, which stands for the clique of its neighbours, so the graph never grows.
/// Variables that come to have the same neighbours are merged, and eliminated together.
/// </summary>
internal sealed class MinimumDegree
{
    // Of a variable, its neighbours outside any shared element. Of an element, its members.
    private readonly List<int>[] _variables;
    private readonly List<int>[] _elements;
    private readonly List<int>?[] _merged;

    // How many variables each stands for; zero once it is eliminated or merged.
    private readonly int[] _weight;

    // Of a variable, a bound on the weight of its neighbours. Of an element, the weight of its members; zero once it is absorbed.
    private readonly int[] _degree;

    // Of an element, the weight of its members outside the newest element.
    private readonly int[] _outside;
    private readonly int[] _seenAt;
    private readonly PriorityQueue<int, (int Degree, int Age)> _queue = new();
    private readonly List<int> _order = [];
    private int _step;

    private MinimumDegree(SparseMatrix symmetric)
    {
        var size = symmetric.Columns;
        (_variables, _elements, _merged) = (new List<int>[size], new List<int>[size], new List<int>?[size]);
        (_weight, _degree, _outside, _seenAt) = (new int[size], new int[size], new int[size], new int[size]);

        // A row that touches nearly everything would be visited at every step. It is left out, and comes last.
        var dense = Math.Max(16, 10 * Math.Sqrt(size));
        for (var node = 0; node < size; node++)
        {
            _weight[node] = symmetric.RowsOf(node).Length > dense ? 0 : 1;
        }

        var last = Enumerable.Range(0, size).Where(node => _weight[node] == 0).ToList();
        for (var node = 0; node < size; node++)
        {
            (_variables[node], _elements[node]) = ([.. symmetric.RowsOf(node)], []);
            _variables[node].RemoveAll(other => other == node || _weight[other] == 0);
            _queue.Enqueue(node, (_degree[node] = _variables[node].Count, node));
        }

        while (_queue.TryDequeue(out var pivot, out var queued))
        {
            if (_weight[pivot] > 0 && queued.Degree == _degree[pivot])
            {
                Eliminate(pivot);
            }
        }

        _order.AddRange(last);
    }

    /// <param name="symmetric">Both triangles; only the pattern counts.</param>
    /// <returns>The columns, in the order in which to eliminate them.</returns>
    public static int[] Order(SparseMatrix symmetric) => [.. new MinimumDegree(symmetric)._order];

    private void Eliminate(int pivot)
    {
        _order.Add(pivot);
        _order.AddRange(_merged[pivot] ?? []);
        (_weight[pivot], _step) = (0, _step + 1);
        var members = FormElement(pivot);
        foreach (var member in members)
        {
            foreach (var element in _elements[member])
            {
                _outside[element] = (_seenAt[element] == _step ? _outside[element] : _degree[element]) - _weight[member];
                _seenAt[element] = _step;
            }
        }

        var hashes = new int[members.Length];
        for (var index = 0; index < members.Length; index++)
        {
            hashes[index] = Prune(members[index], pivot);
        }

        MergeAlike(members, hashes);
        foreach (var member in members.Where(member => _weight[member] > 0))
        {
            _degree[member] = Math.Min(_degree[member] + _degree[pivot], _weight.Length - _order.Count) - _weight[member];
            _queue.Enqueue(member, (_degree[member], -_step));
        }
    }

    // The new element holds the pivot's neighbours, and absorbs the elements that the pivot was in.
    private int[] FormElement(int pivot)
    {
        var members = _variables[pivot];
        foreach (var element in _elements[pivot])
        {
            members.AddRange(_variables[element]);
            (_variables[element], _degree[element]) = ([], 0);
        }

        var (count, weight) = (0, 0);
        for (var index = 0; index < members.Count; index++)
        {
            var member = members[index];
            if (_weight[member] > 0 && _seenAt[member] != _step)
            {
                (_seenAt[member], members[count++]) = (_step, member);
                weight += _weight[member];
            }
        }

        members.RemoveRange(count, members.Count - count);
        _degree[pivot] = weight;
        return [.. members];
    }

    // Drops the edges and elements that the new element covers, and leaves the member's degree outside it. Gives a hash of what is left.
    private int Prune(int member, int pivot)
    {
        var (degree, hash) = (0L, 0);
        _elements[member].RemoveAll(element => _outside[element] <= 0);
        foreach (var element in _elements[member])
        {
            (degree, hash) = (degree + _outside[element], unchecked(hash + element));
        }

        _variables[member].RemoveAll(other => _weight[other] == 0 || _seenAt[other] == _step);
        foreach (var other in _variables[member])
        {
            (degree, hash) = (degree + _weight[other], unchecked(hash + other));
        }

        _elements[member].Add(pivot);
        _degree[member] = (int)Math.Min(degree, _degree[member]);
        return hash;
    }

    // Every list is kept in its first order, so equal sets are equal sequences.
    private void MergeAlike(int[] members, int[] hashes)
    {
        Array.Sort(hashes, members);
        for (var first = 0; first < members.Length; first++)
        {
            var kept = members[first];
            for (var second = first + 1; _weight[kept] > 0 && second < members.Length && hashes[second] == hashes[first]; second++)
            {
                var twin = members[second];
                if (_weight[twin] > 0 && _elements[kept].SequenceEqual(_elements[twin]) && _variables[kept].SequenceEqual(_variables[twin]))
                {
                    (_merged[kept] ??= []).AddRange([twin, .. _merged[twin] ?? []]);
                    (_weight[kept], _weight[twin], _merged[twin]) = (_weight[kept] + _weight[twin], 0, null);
                }
            }
        }
    }
}
