namespace Cityloom.Tests;

public class WorldTests
{
    private static readonly QueryDescription Numbers = new QueryDescription().WithAll<int>();

    private readonly World world = new();

    [Fact]
    public void A_stale_handle_throws_and_leaves_the_slots_new_occupant_alone()
    {
        var stale = world.Create(1);
        world.Destroy(stale);
        var occupant = world.Create(2);

        Assert.Equal(stale.Id, occupant.Id);
        Assert.Throws<InvalidOperationException>(() => world.Get<int>(stale));
        Assert.Throws<InvalidOperationException>(() => world.Set(stale, 3));
        Assert.Throws<InvalidOperationException>(() => world.Destroy(stale));
        Assert.Equal(2, world.Get<int>(occupant));
        Assert.False(world.IsAlive(default));
    }

    [Fact]
    public void A_structural_change_inside_a_query_throws_and_names_the_command_buffer()
    {
        var entity = world.Create(1);
        Action[] changes =
        [
            () => world.Create(2), () => world.Destroy(entity), () => world.Add(entity, "a"), () => world.Remove<int>(entity),
            () => world.Reserve(9),
        ];
        foreach (var change in changes)
            Assert.Contains(
                "CommandBuffer", Assert.Throws<InvalidOperationException>(() => world.Query(Numbers, (ref int _) => change())).Message);

        // The exception closed each query.
        world.Destroy(entity);
        Assert.Equal(0, world.Size);
    }

    [Fact]
    public void Misuse_names_the_component_and_changes_nothing()
    {
        var entity = world.Create(1);
        Assert.Contains("Int32", Assert.Throws<InvalidOperationException>(() => world.Add(entity, 2)).Message);
        Assert.Contains("String", Assert.Throws<InvalidOperationException>(() => world.Add(entity, "a", "b")).Message);
        Assert.Contains("Double", Assert.Throws<InvalidOperationException>(() => world.Remove<double>(entity)).Message);
        Assert.Contains("Double", Assert.Throws<InvalidOperationException>(() => world.Query(Numbers, (ref double _) => { })).Message);
        Assert.Throws<ArgumentException>(() => world.Create(1, 2));
        Assert.Equal([1], world.GetAllComponents(Assert.Single(world.GetEntities(new QueryDescription()))));
    }

    [Fact]
    public void Queries_run_forwards_by_archetype_and_the_last_row_fills_a_gap()
    {
        var first = world.Create(1);
        world.Create(2, "other archetype");
        world.Create(3);
        world.Create(4);
        world.Destroy(first);

        var seen = new List<int>();
        world.Query(Numbers, (ref int value) => seen.Add(value));
        Assert.Equal([4, 3, 2], seen);
    }

    [Fact]
    public void Lambdas_write_in_place_and_a_span_is_as_long_as_its_count()
    {
        world.Reserve(100, ComponentType.Of<int>(), ComponentType.Of<double>(), ComponentType.Of<long>());
        var entity = world.Create(2, 3.0, 4L);
        world.Query(Numbers, (ref int a, ref double b) => b *= a);
        world.Query(Numbers, (ref int a, ref double b, ref long c) => c += (long)b + a);

        Assert.Equal([2, 6.0, 12L], world.GetAllComponents(entity));
        foreach (var chunk in world.Query(Numbers))
            Assert.Equal(1, chunk.GetSpan<int>().Length);
    }

    [Fact]
    public void A_buffer_plays_back_in_the_order_recorded_and_resolves_its_stand_ins()
    {
        var buffer = new CommandBuffer();
        var made = buffer.Create();
        buffer.Add(made, 1);
        buffer.Remove<int>(made);
        buffer.Add(made, 2);
        buffer.Set(made, 3);
        Assert.Equal(0, world.Size);

        buffer.Playback(world);
        Assert.Equal(3, world.Get<int>(Assert.Single(world.GetEntities(Numbers))));
        Assert.Equal(0, buffer.Size);
    }

    // The least of three, since loading code or a collection on another thread may be charged to this one.
    [Fact]
    public void Queries_and_moves_into_reserved_rows_allocate_nothing() => Assert.Equal(0, Enumerable.Range(0, 3).Min(_ =>
    {
        var fresh = new World();
        var entities = fresh.CreateMany(100, ComponentType.Of<int>()).Entities.ToArray();
        fresh.Reserve(100, ComponentType.Of<int>(), ComponentType.Of<double>());
        int rowsSeen = 0;

        long before = GC.GetAllocatedBytesForCurrentThread();
        foreach (var entity in entities)
        {
            fresh.Add(entity, 1.0);
            foreach (var chunk in fresh.Query(Numbers))
                rowsSeen += chunk.GetSpan<int>().Length;
        }
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        Assert.Equal(100 * 100, rowsSeen);
        return allocated;
    }));

    [Fact]
    public void A_schedule_steps_through_its_stages_and_repeats_a_loop_while_its_condition_holds()
    {
        var log = new List<string>();
        var schedule = new Schedule<int>()
            .Once("first", new Logger(log, "a"))
            .While("never", () => false, new Logger(log, "x"))
            .While("loop", () => log.Count < 9, new Logger(log, "b"), new Logger(log, "d"))
            .Once("last", new Logger(log, "e"));
        schedule["loop"].Insert(1, new Logger(log, "c"));

        string[] ran = [.. Enumerable.Range(0, 5).Select(step => schedule.Step(step)?.Name)];
        Assert.Equal(["first", "loop", "loop", "last", null], ran);
        Assert.Equal("a! a0 b! c! d! b1 c1 d1 b2 c2 d2 e! e3", string.Join(' ', log));
        Assert.Contains("first, never, loop, last", Assert.Throws<KeyNotFoundException>(() => schedule["other"]).Message);
    }

    private sealed class Logger(List<string> log, string name) : BaseSystem<List<string>, int>(log)
    {
        public override void Initialize() => World.Add($"{name}!");

        public override void Update(in int state) => World.Add(FormattableString.Invariant($"{name}{state}"));
    }
}
