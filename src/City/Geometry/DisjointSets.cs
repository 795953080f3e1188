namespace Cityloom.City;

/// <summary>Union-find over the numbers from 0; a set is known by its lowest member.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parent = [.. Enumerable.Range(0, count)];

    public int Find(int member)
    {
        while (parent[member] != member)
            member = parent[member] = parent[parent[member]];
        return member;
    }

    public void Join(int one, int other)
    {
        one = Find(one);
        other = Find(other);
        parent[Math.Max(one, other)] = Math.Min(one, other);
    }
}
