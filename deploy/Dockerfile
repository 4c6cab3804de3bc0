# From the repository's root:  docker build -f deploy/Dockerfile -t lobbypass:1.0.0 .

FROM node:24-bookworm-slim AS pack
WORKDIR /source
COPY . .
RUN npm ci --ignore-scripts
RUN npm pack
RUN npm install --global --prefix /opt/lobbypass --ignore-scripts ./lobbypass-*.tgz

FROM node:24-bookworm-slim
COPY --from=pack /opt/lobbypass /opt/lobbypass
ENV NODE_ENV=production PATH=/opt/lobbypass/bin:$PATH
# Only the embedded mode writes here, and then it needs a volume. Nothing is written anywhere else.
RUN install -d -o 10001 -g 10001 /var/lib/lobbypass
WORKDIR /var/lib/lobbypass
USER 10001:10001
EXPOSE 8080
ENTRYPOINT ["lobbypass"]
# All five services. `start gateway` is one of them.
CMD ["start"]
