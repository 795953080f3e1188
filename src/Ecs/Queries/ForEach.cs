namespace Cityloom.Ecs;

/// <summary>What a query does with one component of an entity.</summary>
public delegate void ForEach<T>(ref T component);

/// <summary>What a query does with two components of an entity.</summary>
public delegate void ForEach<T1, T2>(ref T1 first, ref T2 second);

/// <summary>What a query does with three components of an entity.</summary>
public delegate void ForEach<T1, T2, T3>(ref T1 first, ref T2 second, ref T3 third);

/// <summary>What a query does with an entity and one of its components.</summary>
public delegate void ForEachWithEntity<T>(Entity entity, ref T component);
