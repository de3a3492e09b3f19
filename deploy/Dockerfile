# From the repository's root: docker build -f deploy/Dockerfile -t fangrid .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/FanGrid.Cli -c Release -o /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
RUN apt-get update && apt-get install -y --no-install-recommends tini && rm -r /var/lib/apt/lists/*
RUN ln -s /app/fangrid /usr/local/bin/fangrid && install -d -o "$APP_UID" /data
USER $APP_UID
VOLUME /data
WORKDIR /data
EXPOSE 5801 11111 30000
# The first process of a container ignores the signal by which a failed program aborts, and would hang in place of restarting.
ENTRYPOINT ["tini", "--", "fangrid"]
# This address is not loopback, so the service starts only if FANGRID_KEYS is set.
CMD ["serve", "--urls", "http://0.0.0.0:5801"]
