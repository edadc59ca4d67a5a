using Reefer.Cli;

return await ReeferCommand.RunAsync(args, Console.Out, Console.Error, CancellationToken.None);
