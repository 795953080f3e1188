namespace Cityloom.Systems;

/// <summary>A change, and the blocks that it touches.</summary>
internal readonly record struct Touch(Change Change, Entity[] Blocks)
{
    /// <summary>Makes one of all that share a block. Where roads have gone, one new block may cover the blocks of them all.</summary>
    public static List<Touch> Joined(List<Touch> touches)
    {
        var groups = new DisjointSets(touches.Count);
        var firstAt = new Dictionary<Entity, int>();
        foreach (var (number, touch) in touches.Index())
        {
            foreach (var block in touch.Blocks)
            {
                if (!firstAt.TryAdd(block, number))
                    groups.Join(firstAt[block], number);
            }
        }
        return
        [
            .. from number in Enumerable.Range(0, touches.Count)
               group touches[number] by groups.Find(number) into joined
               let change = new Change([.. joined.SelectMany(touch => touch.Change.Boxes)])
               select new Touch(change, [.. joined.SelectMany(touch => touch.Blocks).Distinct()]),
        ];
    }
}
